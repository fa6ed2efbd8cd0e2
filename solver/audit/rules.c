/* The rules for the certificate's commands. */
#include "parser/datatype.h"
#include "parser/elaborate.h"
#include "parser/print.h"
#include "solver/audit/audit.h"
#include "solver/law/termination/termination.h"

#include <string.h>

typedef struct {
  arena *mem;
  const subject *subject;
  signature *names;
  const sexpr *const *next, *const *end;
  table statements; /* from the functions of define-fun to their bodies */
  table proved;
  table unspecified; /* the unknown functions that the problem lacks, with 1 once they are used */
} auditor;

static const symbol *in_problem(const auditor *a, const char *name) {
  return symbol_intern(&a->subject->names->symbols, name);
}

/* Carries out a declaration or a definition. A name that is built in must be the problem's own. */
static new_functions declare(auditor *a, command_kind kind, const sexpr *e) {
  size_t mark = signature_mark(a->names);
  new_functions defined = command_declare(a->mem, a->names, kind, e);
  for (size_t i = mark; i < signature_mark(a->names); i++) {
    const symbol *s = a->names->trail.at[i].symbol;
    if (is_reserved_word(s->name) ||
        (s->builtin && s->declaration && !in_problem(a, s->name)->declaration))
      fail(a->mem, e->where, "no name may be shadowed: %.80s is built in", s->name);
    const sort_declaration *given = in_problem(a, s->name)->sort;
    if (s->sort && given && !given->is_preset && !is_same_sort(a->mem, given, s->sort))
      fail(a->mem, e->where, "the sort %.80s must be the problem's own", s->name);
  }
  syntax_check(a->mem, kind, e);
  return defined;
}

/* Whether it is a copy of one of the problem's functions. The problem's predicates are for the
 * model to define, and any other of its names must keep its meaning. */
static bool is_given(const auditor *a, const declaration *copy, position where) {
  const declaration *given = in_problem(a, copy->name)->declaration;
  if (!given || given->is_preset || is_predicate(&a->subject->problem, given))
    return false;
  if (!is_same_function(a->mem, a->subject, given, copy))
    fail(a->mem, where, "the function %.80s must be the problem's own", copy->name);
  return true;
}

static void check_declaration(auditor *a, const sexpr *e) {
  declare(a, COMMAND_DECLARE_FUN, e);
  const declaration *d = e->at[1].symbol->declaration;
  if (!in_problem(a, d->name)->declaration)
    index_put(a->mem, &a->unspecified, id_of(d), 0);
  else if (!d->domain.len || !is_given(a, d, e->at[1].where))
    fail(a->mem, e->where,
         "of the problem's names, only its functions with arguments may be declared; predicates "
         "are defined, and constants are parameters");
}

/* A new definition is not expanded where it is used, so that its applications can be seen. */
static void check_definition(auditor *a, command_kind kind, const sexpr *e) {
  declare(a, kind, e);
  symbol *name = e->at[1].symbol;
  if (is_given(a, name->declaration, e->at[1].where))
    return;
  declaration *opaque = arena_copy(a->mem, name->declaration, sizeof *opaque);
  map_put(a->mem, &a->statements, id_of(opaque), opaque->body);
  opaque->kind = DECLARED_FUNCTION;
  opaque->body = NULL;
  name->declaration = opaque;
}

/* Whether the term applies an unknown function that nothing else has used in this way to all the
 * parameters. It can then have any values that f may have where its evaluation does not end. */
static bool is_unspecified(auditor *a, const term *t, const declaration *f) {
  bool fits = t->op == OP_APPLY && index_get(&a->unspecified, id_of(t->declaration)) == 0 &&
              t->len == f->parameters.len;
  for (size_t i = 0; fits && i < t->len; i++)
    fits = t->at[i] == f->parameters.at[i];
  if (fits)
    index_put(a->mem, &a->unspecified, id_of(t->declaration), 1);
  return fits;
}

/* Takes (ite domain body (unknown parameters)) apart. Any other definition must end everywhere. */
static void read_domain(auditor *a, declaration *f) {
  const term *whole = f->unfolding;
  f->ends_where = term_bool(&a->names->store, true);
  if (whole->op == OP_ITE && !(whole->at[0]->contents & HAS_RECURSION) &&
      is_unspecified(a, whole->at[2], f)) {
    f->ends_where = whole->at[0];
    f->unfolding = whole->at[1];
  }
}

static void check_recursion(auditor *a, command_kind kind, const sexpr *e) {
  new_functions defined = declare(a, kind, e);
  declarations group = {0};
  size_t given = 0;
  FOR_EACH (f, defined) {
    read_domain(a, *f);
    given += is_given(a, *f, e->at[1].where);
    PUSH(a->mem, group, *f);
  }
  if (given && given < group.len)
    fail(a->mem, e->where,
         "functions that are defined together must be the problem's own, or none");
  if (group.len && !recursion_ends(a->mem, group))
    fail(a->mem, e->where,
         "a recursive function must be seen to end wherever it is defined, and %.80s is not",
         group.at[0]->name);
}

/* (=> (and (<= 0 t) (< t n)) (lemma t ...)), or (=> ((_ is C) x) (lemma (field x) ...)). */
static bool is_hypothesis(const auditor *a, const term *t, const term *goal) {
  term_store *store = &a->names->store;
  if (t->op != OP_IMPLIES || !goal->len || t->at[1]->op != OP_APPLY ||
      t->at[1]->declaration != goal->declaration)
    return false;
  const term *guard = t->at[0], *first = goal->at[0], *earlier = t->at[1]->at[0];
  if (first->sort == &int_sort)
    return guard == term_binary(store, OP_AND, &bool_sort,
                                term_binary(store, OP_LE, &bool_sort,
                                            term_integer(store, 0, &int_sort), earlier),
                                term_binary(store, OP_LT, &bool_sort, earlier, first));
  if (first->sort->kind != SORT_DECLARED)
    return false;
  FOR_EACH (constructor, first->sort->declaration->constructors)
    FOR_EACH (selector, (*constructor)->selectors)
      if (earlier == term_field(store, *selector, first))
        return guard == term_is_built_by(a->mem, store, *constructor, first);
  return false;
}

/* The next command, if it is of this kind. */
static const sexpr *take(auditor *a, command_kind kind) {
  return a->next < a->end && command_classify(a->mem, *a->next) == kind ? *a->next++ : NULL;
}

static bool is_one_level(const sexpr *e) {
  return e && e->len == 2 && e->at[1].kind == SEXPR_NUMERAL && !strcmp(e->at[1].text, "1");
}

static bool denies_lemma(const auditor *a, const term *t, terms constants) {
  bool denies = t->op == OP_NOT && t->at[0]->op == OP_APPLY && t->at[0]->len == constants.len &&
                set_has(&a->statements, id_of(t->at[0]->declaration));
  for (size_t i = 0; denies && i < constants.len; i++)
    denies = t->at[0]->at[i] == constants.at[i];
  return denies;
}

static void check_query(auditor *a, const sexpr *push) {
  arena *mem = a->mem;
  size_t mark = signature_mark(a->names);
  terms constants = {0}, asserted = {0};
  for (const sexpr *e; (e = take(a, COMMAND_DECLARE_CONST));) {
    declare(a, COMMAND_DECLARE_CONST, e);
    PUSH(mem, constants, e->at[1].symbol->declaration->body);
  }
  const sexpr *const *places = a->next;
  for (const sexpr *e; (e = take(a, COMMAND_ASSERT));) {
    PUSH(mem, asserted, elaborate_as(mem, a->names, &e->at[1], &bool_sort));
    syntax_check(mem, COMMAND_ASSERT, e);
  }
  const sexpr *stop = a->next < a->end ? *a->next : push, *check = take(a, COMMAND_CHECK_SAT);
  if (!is_one_level(push) || !asserted.len || !check || check->len != 1 ||
      !is_one_level(take(a, COMMAND_POP)))
    fail(mem, is_one_level(push) ? stop->where : push->where,
         "a query is (push 1), constants, assertions, (check-sat) and (pop 1)");
  if (!denies_lemma(a, LAST(asserted), constants))
    fail(mem, places[asserted.len - 1]->where,
         "a query must end by denying a lemma of its own constants, in their order");
  const term *goal = LAST(asserted)->at[0];
  for (size_t i = 0; i + 1 < asserted.len; i++) {
    const term *t = asserted.at[i];
    if (!(t->op == OP_APPLY && set_has(&a->proved, id_of(t->declaration))) &&
        !is_hypothesis(a, t, goal))
      fail(mem, places[i]->where,
           "a query may assert only lemmas that are already proved, and its own lemma for a "
           "smaller first argument");
  }
  set_add(mem, &a->proved, id_of(goal->declaration));
  signature_restore(a->names, mark);
}

static void check_command(auditor *a, const sexpr *e) {
  command_kind kind = command_classify(a->mem, e);
  switch (kind) {
  case COMMAND_DECLARE_SORT:
  case COMMAND_DEFINE_SORT:
  case COMMAND_DECLARE_DATATYPES:
    declare(a, kind, e);
    break;
  case COMMAND_DECLARE_FUN:
    check_declaration(a, e);
    break;
  case COMMAND_DEFINE_FUN:
  case COMMAND_DEFINE_CONST:
    check_definition(a, kind, e);
    break;
  case COMMAND_DEFINE_FUN_REC:
  case COMMAND_DEFINE_FUNS_REC:
    check_recursion(a, kind, e);
    break;
  case COMMAND_PUSH:
    check_query(a, e);
    break;
  case COMMAND_SET_INFO:
    syntax_check(a->mem, kind, e);
    break;
  default:
    if (kind != COMMAND_EXIT || a->next < a->end)
      fail(a->mem, e->where, "only sorts and functions may stand outside a query, and not %.80s",
           sexpr_brief(e->at));
  }
}

/* Where the certificate defines the name. */
static position place_of(commands script, const symbol *name) {
  FOR_EACH (e, script)
    if ((*e)->len > 1 && (*e)->at[1].kind == SEXPR_SYMBOL && (*e)->at[1].symbol == name)
      return (*e)->where;
  return script.len ? LAST(script)->where : (position){.line = 1, .column = 1, .file = NULL};
}

static const symbol *clause_name(const auditor *a, size_t place) {
  return symbol_intern(&a->names->symbols, arena_format(a->mem, "clause-%zu", place + 1));
}

static void check_clauses(const auditor *a, commands script) {
  terms given = a->subject->clauses;
  for (size_t i = 0; i < given.len; i++) {
    const symbol *name = clause_name(a, i);
    const declaration *d = name->declaration;
    if (!d || !set_has(&a->proved, id_of(d)))
      fail(a->mem, place_of(script, name), "every clause must be proved, and %s is not",
           name->name);
    if (!is_same_clause(a->mem, a->subject, given.at[i], d->parameters,
                        map_get(&a->statements, id_of(d))))
      fail(a->mem, place_of(script, name), "%s must be the problem's own assertion %zu", name->name,
           i + 1);
  }
  const symbol *extra = clause_name(a, given.len);
  if (extra->declaration && !in_problem(a, extra->name)->declaration)
    fail(a->mem, place_of(script, extra), "the clauses must be the problem's own, which has no %s",
         extra->name);
}

size_t certificate_check(arena *mem, const subject *p, signature *names, commands script) {
  auditor a = {.mem = mem,
               .subject = p,
               .names = names,
               .next = script.at,
               .end = script.len ? script.at + script.len : script.at};
  const sexpr *logic = take(&a, COMMAND_SET_LOGIC);
  if (!logic || !sexpr_is(&logic->at[1], "ALL"))
    fail(mem, logic ? logic->where : (position){.line = 1, .column = 1, .file = NULL},
         "a certificate must begin with (set-logic ALL)");
  syntax_restrict(mem, names);
  size_t queries = 0;
  while (a.next < a.end) {
    queries += command_classify(mem, *a.next) == COMMAND_PUSH;
    check_command(&a, *a.next++);
  }
  check_clauses(&a, script);
  return queries;
}
