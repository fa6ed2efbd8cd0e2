#!/usr/bin/env bash
# Installs the Debian packages that are missing, builds, and runs something.
set -euo pipefail

usage() {
  cat <<'TEXT'
usage: ./build.sh demo                     build build/idealhorn and summarize a loop
       ./build.sh test [PATTERN]           run the tests, or those whose names match
       ./build.sh sanitize [PATTERN]       the same under ASan and UBSan, and the C API's under TSan
       ./build.sh lint                     check formatting, clang-tidy, types and layers
       ./build.sh bench [SET...]           time idealhorn beside z3, Singular and other solvers
       ./build.sh bench --compare OLD NEW  compare two runs that --save has written
       ./build.sh fuzz [SECONDS]           fuzz the lexer, parser and sort checker
TEXT
}

root=$(cd "$(dirname "$0")" && pwd)
building=(cmake make gcc g++ flex bison libgmp-dev libmpfr-dev libflint-dev libcadical-dev zlib1g-dev)
judges=(python3 python3-yaml z3 cvc5 singular-ui singular-modules singular-data)
testing=("${judges[@]}" pkg-config dpkg-dev file parallel time)
export PYTHONDONTWRITEBYTECODE=1

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]; }

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

install() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian; make sure that you have the equivalents of: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do is_installed "$package" || missing+=("$package"); done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}

set_up() {
  install "${building[@]}" "$@"
  [[ -e /usr/include/flint/acb.h ]] || install libflint-arb-dev # FLINT 3 has Arb in it
}

# build FOLDER TARGET [CMAKE OPTION...]
build() {
  echo "Building $1" >&2
  cmake -S "$root" -B "$root/$1" -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF "${@:3}" >/dev/null
  cmake --build "$root/$1" --target "$2" --parallel "$(nproc)" >&2
}

checked=(-DIDEALHORN_TESTS=ON -DIDEALHORN_WERROR=ON)
debugging=(-DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-O1)

run_tests() { ctest --test-dir "$root/$1" --parallel "$(nproc)" --output-on-failure --no-tests=error "${@:2}"; }

case ${1:-} in
  demo)
    set_up
    build build program
    example=smtlib-examples/02-loop-summary.smt2
    grep -m 1 'while (' "$root/$example"
    echo "\$ build/idealhorn --infix $example"
    "$root/build/idealhorn" --infix "$root/$example"
    ;;
  test)
    set_up "${testing[@]}"
    build build all "${checked[@]}"
    run_tests build -R "${2:-.}"
    ;;
  sanitize)
    set_up "${testing[@]}"
    if [[ -z ${2:-} ]]; then
      build build/threads api_test "${checked[@]}" "${debugging[@]}" -DIDEALHORN_SANITIZE=thread
      run_tests build/threads -L threads
    fi
    build build/sanitized all "${checked[@]}" "${debugging[@]}" -DIDEALHORN_SANITIZE=address,undefined
    run_tests build/sanitized -LE release -R "${2:-.}"
    ;;
  lint)
    set_up python3 python3-typeshed mypy clang-format clang-tidy
    build build parser "${checked[@]}"
    cd "$root"
    mapfile -t sources < <(find algebra parser lirr solver tests -name '*.[ch]' | sort)
    clang-format --dry-run --Werror "${sources[@]}"
    python3 tests/layers.py
    mypy --strict --cache-dir build/mypy tests/layers.py tests/bench
    printf '%s\n' "${sources[@]}" | grep '\.c$' |
      xargs -P "$(nproc)" -n 1 clang-tidy -p build --quiet 2> >(grep -v 'warnings\? generated' >&2)
    ;;
  bench)
    if [[ ${2:-} != --compare ]]; then
      set_up "${judges[@]}" time
      build build all -DIDEALHORN_TESTS=ON
    fi
    python3 "$root/tests/bench/bench.py" --build "$root/build" "${@:2}"
    ;;
  fuzz)
    set_up clang libclang-rt-dev
    build build/fuzz fuzz_parser "${debugging[@]}" -DCMAKE_C_COMPILER=clang -DIDEALHORN_TESTS=ON \
      -DIDEALHORN_SANITIZE=address,undefined,fuzzer-no-link
    cd "$root/build/fuzz"
    mkdir -p corpus
    tests/fuzz_parser -max_total_time="${2:-900}" -max_len=2000 -timeout=10 -dict="$root/tests/fuzz/smtlib.dict" \
      corpus "$root/tests/fuzz/inputs" "$root/smtlib-examples"
    ;;
  -h | --help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
