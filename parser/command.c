#include "parser/command.h"

#include "parser/datatype.h"
#include "parser/elaborate.h"

#include <string.h>

typedef struct command_form {
  const char *name;
  command_kind kind;
  size_t least, most; /* arguments */
  const char *usage;
} command_form;

static const command_form forms[] = {
    {"assert", COMMAND_ASSERT, 1, 1, " term"},
    {"rule", COMMAND_RULE, 1, 2, " term [name]"},
    {"declare-const", COMMAND_DECLARE_CONST, 2, 2, " name sort"},
    {"declare-datatype", COMMAND_DECLARE_DATATYPES, 2, 2, " name (constructor ...)"},
    {"declare-datatypes", COMMAND_DECLARE_DATATYPES, 2, 2,
     " ((name arity) ...) ((constructor ...) ...)"},
    {"declare-fun", COMMAND_DECLARE_FUN, 3, 3, " name (sort ...) sort"},
    {"declare-rel", COMMAND_DECLARE_REL, 2, NONE, " name (sort ...)"},
    {"declare-sort", COMMAND_DECLARE_SORT, 1, 2, " name arity"},
    {"declare-var", COMMAND_DECLARE_VAR, 2, 2, " name sort"},
    {"define-const", COMMAND_DEFINE_CONST, 3, 3, " name sort term"},
    {"define-fun", COMMAND_DEFINE_FUN, 4, 4, " name ((name sort) ...) sort term"},
    {"define-fun-rec", COMMAND_DEFINE_FUN_REC, 4, 4, " name ((name sort) ...) sort term"},
    {"define-funs-rec", COMMAND_DEFINE_FUNS_REC, 2, 2,
     " ((name ((name sort) ...) sort) ...) (term ...)"},
    {"define-sort", COMMAND_DEFINE_SORT, 3, 3, " name (name ...) sort"},
    {"check-sat", COMMAND_CHECK_SAT, 0, 0, ""},
    {"check-sat-using", COMMAND_CHECK_SAT, 1, NONE, " tactic"},
    {"check-sat-assuming", COMMAND_CHECK_SAT_ASSUMING, 1, 1, " (term ...)"},
    {"check-each-query", COMMAND_CHECK_EACH_QUERY, 0, 0, ""},
    {"query", COMMAND_QUERY, 1, NONE, " relation [attribute ...]"},
    {"suggest", COMMAND_SUGGEST, 3, 3, " predicate ((name sort) ...) term"},
    {"get-closed-form", COMMAND_GET_CLOSED_FORM, 0, NONE, ""},
    {"get-cone", COMMAND_GET_CONE, 1, 1, " name"},
    {"get-invariant", COMMAND_GET_INVARIANT, 0, NONE, ""},
    {"get-loop-summary", COMMAND_GET_LOOP_SUMMARY, 0, NONE, ""},
    {"get-reflection", COMMAND_GET_REFLECTION, 0, NONE, ""},
    {"get-vanishing-ideal", COMMAND_GET_VANISHING_IDEAL, 1, 1, " name"},
    {"get-model", COMMAND_GET_MODEL, 0, 0, ""},
    {"get-certificate", COMMAND_GET_CERTIFICATE, 0, 0, ""},
    {"get-proof", COMMAND_GET_PROOF, 0, 1, " [query]"},
    {"get-unsat-core", COMMAND_GET_UNSAT_CORE, 0, 0, ""},
    {"get-unsat-assumptions", COMMAND_GET_UNSAT_ASSUMPTIONS, 0, 0, ""},
    {"get-assertions", COMMAND_GET_ASSERTIONS, 0, 0, ""},
    {"get-value", COMMAND_GET_VALUE, 1, 1, " (term ...)"},
    {"get-info", COMMAND_GET_INFO, 1, 1, " :keyword"},
    {"get-option", COMMAND_GET_OPTION, 1, 1, " :keyword"},
    {"set-info", COMMAND_SET_INFO, 1, 2, " :keyword [value]"},
    {"set-logic", COMMAND_SET_LOGIC, 1, 1, " name"},
    {"set-option", COMMAND_SET_OPTION, 2, 2, " :keyword value"},
    {"push", COMMAND_PUSH, 0, 1, " [numeral]"},
    {"pop", COMMAND_POP, 0, 1, " [numeral]"},
    {"reset", COMMAND_RESET, 0, 0, ""},
    {"reset-assertions", COMMAND_RESET_ASSERTIONS, 0, 0, ""},
    {"echo", COMMAND_ECHO, 1, 1, " string"},
    {"exit", COMMAND_EXIT, 0, 0, ""},
    /* Commands of other solvers that would otherwise pass for misspellings. */
    {"eval", COMMAND_UNSUPPORTED, 0, NONE, ""},
    {"get-core", COMMAND_UNSUPPORTED, 0, NONE, ""},
};

signature *script_signature(arena *mem) {
  signature *s = signature_new(mem);
  datatypes_register(s);
  for (size_t i = 0; i < COUNT(forms); i++)
    symbol_intern(&s->symbols, forms[i].name)->command = &forms[i];
  return s;
}

/* The form that the name is, or is a misspelling of. */
static const command_form *intended_form(const symbol *name) {
  if (name->command)
    return name->command;
  spelling guess = {.word = name->name};
  for (size_t i = 0; i < COUNT(forms); i++)
    if (forms[i].kind != COMMAND_UNSUPPORTED)
      spelling_offer(&guess, forms[i].name);
  for (size_t i = 0; i < COUNT(forms); i++)
    if (forms[i].name == guess.best || strcasecmp(forms[i].name, name->name) == 0)
      return &forms[i];
  return NULL;
}

static bool starts_term(const sexpr *head) {
  return head->symbol->builtin || head->symbol->declaration || sexpr_is(head, "forall") ||
         sexpr_is(head, "exists") || sexpr_is(head, "let") || sexpr_is(head, "!");
}

/* Such as assert-soft or declare-codatatypes. */
static bool is_foreign_and_essential(const char *name) {
  static const char *const openings[] = {"assert-", "declare-", "define-", "include"};
  for (size_t i = 0; i < COUNT(openings); i++)
    if (!strncmp(name, openings[i], strlen(openings[i])))
      return true;
  return false;
}

command_role command_role_of(command_kind kind) {
  switch (kind) {
  case COMMAND_ASSERT:
  case COMMAND_RULE:
    return ROLE_ASSERTION;
  case COMMAND_DECLARE_CONST:
  case COMMAND_DECLARE_DATATYPES:
  case COMMAND_DECLARE_FUN:
  case COMMAND_DECLARE_REL:
  case COMMAND_DECLARE_SORT:
  case COMMAND_DECLARE_VAR:
  case COMMAND_DEFINE_CONST:
  case COMMAND_DEFINE_FUN:
  case COMMAND_DEFINE_FUN_REC:
  case COMMAND_DEFINE_FUNS_REC:
  case COMMAND_DEFINE_SORT:
    return ROLE_DECLARATION;
  case COMMAND_CHECK_SAT:
  case COMMAND_CHECK_SAT_ASSUMING:
  case COMMAND_CHECK_EACH_QUERY:
  case COMMAND_QUERY:
    return ROLE_CHECK;
  case COMMAND_GET_CLOSED_FORM:
  case COMMAND_GET_CONE:
  case COMMAND_GET_INVARIANT:
  case COMMAND_GET_LOOP_SUMMARY:
  case COMMAND_GET_REFLECTION:
  case COMMAND_GET_VANISHING_IDEAL:
  case COMMAND_GET_MODEL:
  case COMMAND_GET_CERTIFICATE:
  case COMMAND_GET_PROOF:
  case COMMAND_GET_UNSAT_CORE:
  case COMMAND_GET_UNSAT_ASSUMPTIONS:
  case COMMAND_GET_ASSERTIONS:
  case COMMAND_GET_VALUE:
    return ROLE_QUESTION;
  case COMMAND_SUGGEST:
  case COMMAND_GET_INFO:
  case COMMAND_GET_OPTION:
  case COMMAND_SET_INFO:
  case COMMAND_SET_LOGIC:
  case COMMAND_SET_OPTION:
  case COMMAND_PUSH:
  case COMMAND_POP:
  case COMMAND_RESET:
  case COMMAND_RESET_ASSERTIONS:
  case COMMAND_ECHO:
  case COMMAND_EXIT:
  case COMMAND_UNSUPPORTED:
    break;
  }
  return ROLE_ADMINISTRATION;
}

bool command_is_essential(const sexpr *e) {
  const sexpr *head = e->len ? e->at : e;
  if (head->kind != SEXPR_SYMBOL)
    return head->len > 0;
  const command_form *form = intended_form(head->symbol);
  command_role role = command_role_of(form ? form->kind : COMMAND_UNSUPPORTED);
  if (role == ROLE_ASSERTION || role == ROLE_DECLARATION)
    return true;
  return !head->symbol->command &&
         (starts_term(head) || is_foreign_and_essential(head->symbol->name));
}

command_kind command_classify(arena *mem, const sexpr *e) {
  if (!e->len)
    fail(mem, e->where, "expected a command in parentheses, found %.80s", sexpr_brief(e));
  const symbol *name = sexpr_symbol(mem, e->at, "the name of a command");
  if (!name->command && starts_term(e->at))
    fail(mem, e->where, "expected a command, found a term; is a parenthesis misplaced?");
  const command_form *form = intended_form(name);
  if (!form)
    return COMMAND_UNSUPPORTED;
  if (!name->command)
    fail(mem, e->at->where, "unknown command %.80s; did you mean %s?", name->name, form->name);
  if (e->len - 1 < form->least || e->len - 1 > form->most)
    fail(mem, e->where, "expected (%s%s)", form->name, form->usage);
  return form->kind;
}

static sorts sort_list(arena *mem, signature *s, const sexpr *list) {
  sorts result = {0};
  sexpr_list(mem, list, "a list of sorts");
  FOR_EACH (e, *list)
    PUSH(s->mem, result, elaborate_sort(mem, s, e));
  return result;
}

static void define_function(arena *mem, signature *s, const sexpr *e, const sexpr *parameters) {
  declaration d = {.kind = DECLARED_MACRO, .range = elaborate_sort(mem, s, &e->at[e->len - 2])};
  size_t mark = signature_mark(s);
  if (parameters)
    APPEND(s->mem, d.parameters, elaborate_binders(mem, s, parameters));
  FOR_EACH (parameter, d.parameters)
    PUSH(s->mem, d.domain, (*parameter)->sort);
  d.body = elaborate_as(mem, s, &LAST(*e), d.range);
  signature_unbind(s, mark);
  signature_declare(s, &e->at[1], d);
}

/* `head` is a name, its parameters and its sort. */
static declaration *declare_recursive(arena *mem, signature *s, const sexpr *head,
                                      unsigned contents) {
  declaration d = {
      .kind = DECLARED_RECURSIVE, .range = elaborate_sort(mem, s, &head[2]), .contents = contents};
  size_t mark = signature_mark(s);
  APPEND(s->mem, d.parameters, elaborate_binders(mem, s, &head[1]));
  signature_unbind(s, mark);
  FOR_EACH (parameter, d.parameters)
    PUSH(s->mem, d.domain, (*parameter)->sort);
  return signature_declare(s, head, d);
}

/* Returns its DEPENDENCIES. */
static unsigned define_recursive(arena *mem, signature *s, declaration *d, const sexpr *body) {
  size_t mark = signature_mark(s);
  table bound = {0};
  FOR_EACH (parameter, d->parameters) {
    signature_bind(s, symbol_intern(&s->symbols, (*parameter)->name), *parameter);
    set_add(mem, &bound, id_of(*parameter));
  }
  d->unfolding = elaborate_as(mem, s, body, d->range);
  signature_unbind(s, mark);
  terms free = {0};
  term_free_variables(mem, d->unfolding, &bound, &free);
  return (d->unfolding->contents & DEPENDENCIES) | (free.len ? HAS_HIDDEN_VARIABLE : 0);
}

/* A call has the DEPENDENCIES of the definitions, which are known only once they have been read. So
 * definitions that have any are read a second time. */
static new_functions define_together(arena *mem, signature *s, const sexpr *const *heads,
                                     const sexpr *bodies, size_t count) {
  declaration **all = NEW_ARRAY(mem, declaration *, count);
  size_t mark = signature_mark(s);
  for (unsigned assumed = 0, found = 0;; assumed = found) {
    for (size_t i = 0; i < count; i++)
      all[i] = declare_recursive(mem, s, heads[i], assumed);
    for (size_t i = 0; i < count; i++)
      found |= define_recursive(mem, s, all[i], &bodies[i]);
    if (found == assumed)
      return (new_functions){.at = all, .len = count};
    signature_restore(s, mark);
  }
}

static new_functions define_mutually(arena *mem, signature *s, const sexpr *e) {
  const sexpr *heads = sexpr_list(mem, &e->at[1], "functions"),
              *bodies = sexpr_list(mem, &e->at[2], "terms");
  if (heads->len != bodies->len)
    fail(mem, bodies->where, "%zu functions are declared, but %zu are defined", heads->len,
         bodies->len);
  const sexpr **all = NEW_ARRAY(mem, const sexpr *, heads->len);
  for (size_t i = 0; i < heads->len; i++) {
    if (heads->at[i].len != 3)
      fail(mem, heads->at[i].where, "expected (name ((name sort) ...) sort)");
    all[i] = heads->at[i].at;
  }
  return define_together(mem, s, all, bodies->at, heads->len);
}

static void declare_sort(arena *mem, signature *s, const sexpr *e, bool defined) {
  enum { MAX_ARITY = 64 };
  size_t arity = defined      ? sexpr_list(mem, &e->at[2], "sort parameters")->len
                 : e->len > 2 ? sexpr_count(mem, &e->at[2], "an arity", MAX_ARITY)
                              : 0;
  sort_declaration d = {0};
  size_t mark = signature_mark(s);
  for (size_t i = 0; i < arity; i++) {
    PUSH(s->mem, d.parameters, sort_make(&s->store, (sort){.kind = SORT_PARAMETER, .number = i}));
    if (defined)
      signature_bind_sort(s, sexpr_symbol(mem, &e->at[2].at[i], "a sort parameter"),
                          LAST(d.parameters));
  }
  d.definition = defined ? elaborate_sort(mem, s, &e->at[3]) : NULL;
  signature_restore(s, mark);
  signature_declare_sort(s, &e->at[1], d);
}

static void declare_function(arena *mem, signature *s, command_kind kind, const sexpr *e) {
  declaration d = {.kind = kind == COMMAND_DECLARE_REL ? DECLARED_RELATION : DECLARED_FUNCTION};
  if (kind == COMMAND_DECLARE_FUN || kind == COMMAND_DECLARE_REL)
    d.domain = sort_list(mem, s, &e->at[2]);
  d.range = kind == COMMAND_DECLARE_REL ? &bool_sort : elaborate_sort(mem, s, &LAST(*e));
  if (kind == COMMAND_DECLARE_VAR) {
    d.kind = DECLARED_MACRO;
    d.body = term_variable(&s->store, sexpr_symbol(mem, &e->at[1], "a name")->name, d.range);
  }
  signature_declare(s, &e->at[1], d);
}

new_functions command_declare(arena *mem, signature *s, command_kind kind, const sexpr *e) {
  switch (kind) {
  case COMMAND_DEFINE_FUN_REC:
    return define_together(mem, s, (const sexpr *[]){&e->at[1]}, &e->at[4], 1);
  case COMMAND_DEFINE_FUNS_REC:
    return define_mutually(mem, s, e);
  case COMMAND_DECLARE_DATATYPES:
    datatypes_declare(mem, s, e);
    break;
  case COMMAND_DECLARE_SORT:
  case COMMAND_DEFINE_SORT:
    declare_sort(mem, s, e, kind == COMMAND_DEFINE_SORT);
    break;
  case COMMAND_DEFINE_CONST:
  case COMMAND_DEFINE_FUN:
    define_function(mem, s, e, kind == COMMAND_DEFINE_FUN ? &e->at[2] : NULL);
    break;
  default:
    declare_function(mem, s, kind, e);
  }
  return (new_functions){0};
}
