# bash completion for idealhorn
_idealhorn() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  # bash splits --option=value at the equals sign.
  if [[ $current == = ]]; then
    current= previous=$previous=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}=
  fi
  local words=
  case $previous in
    --engine | --engine=) words='auto summary conjecture unroll pdr' ;;
    --strengthen=) words=linear ;;
    --trace=) words=short ;;
    --timeout* | --memory* | --degree* | --jobs* | --tune*) return ;;
    *)
      if [[ $current != -* ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -f -- "$current")
        return
      fi
      words='--best --model --trace --timeout --memory --engine --degree --tune --jobs --strengthen --infix
             --each-query --hints --explain --certificate --dump-groebner --stats --help --version -v -in'
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -F _idealhorn idealhorn
