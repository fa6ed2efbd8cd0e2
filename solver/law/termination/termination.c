#include "solver/law/termination/termination.h"

#include "parser/bitvector.h"
#include "solver/law/termination/calls.h"
#include "solver/law/termination/entailment.h"

#include <string.h>

const term *is_in_domain(term_store *store, const term *call) {
  const declaration *f = call->declaration;
  if (!f->ends_where) /* a helper must end everywhere */
    return term_bool(store, f->group.len > 0);
  return term_substitute(store->mem, store, f->ends_where, f->parameters,
                         term_arguments(store->mem, call));
}

static bool is_comparison(const term *t) {
  return t->sort == &bool_sort && t->len == 2 && t->op != OP_APPLY && t->op != OP_FOREIGN &&
         !term_is_binder(t) && (sort_is_numeric(t->at[0]->sort) || sort_is_word(t->at[0]->sort));
}

terms guards_of(term_store *store, const declaration *f) {
  arena *mem = store->mem;
  guarded_calls calls = calls_in(store, term_import(mem, store, f->unfolding));
  terms parts = {0}, guards = {0};
  table seen = {0};
  FOR_EACH (call, calls)
    FOR_EACH (condition, call->conditions)
      term_subterms(mem, *condition, &seen, &parts);
  FOR_EACH (t, parts)
    if (is_comparison(*t) && term_has_only(mem, *t, f->parameters))
      PUSH(mem, guards, *t);
  return guards;
}

/* What bounds a square bounds its root. Words that are tested for equality may meet from either
 * side, by wrapping round. */
static const term *gap_of(term_store *store, const term *guard, size_t side) {
  const term *a = guard->at[side], *b = guard->at[!side];
  if (!sort_is_word(a->sort))
    return term_binary(store, OP_SUB, &int_sort, term_squared(a) ? term_squared(a) : a,
                       term_squared(b) ? term_squared(b) : b);
  if (guard->op != OP_BITVECTOR)
    return word_to_int(store, word_binary(store, WORD_SUB, a, b), false);
  bool is_signed = guard->word.kind == WORD_SLT || guard->word.kind == WORD_SLE;
  const term *first = word_to_int(store, a, is_signed);
  return term_binary(store, OP_SUB, &int_sort, first, word_to_int(store, b, is_signed));
}

static terms measures_of(term_store *store, const declaration *f) {
  terms all = {0}, guards = guards_of(store, f);
  FOR_EACH (v, f->parameters) {
    const sort *s = (*v)->sort;
    if (s == &int_sort || sort_is_word(s))
      PUSH(store->mem, all, s == &int_sort ? *v : word_to_int(store, *v, false));
    if (s == &int_sort || sort_is_datatype(s))
      PUSH(store->mem, all, term_unary(store, OP_ABS, &int_sort, *v));
  }
  FOR_EACH (guard, guards)
    for (size_t side = 0; side < 2; side++)
      PUSH(store->mem, all, gap_of(store, *guard, side));
  return all;
}

/* How a measure of the callee compares with one of the caller. They are characters, so that a
 * graph's changes are a string. */
enum { MAY_RISE = '?', STAYS_OR_FALLS = '=', FALLS = '>' };

/* The size-change graph of a sequence of calls. It has a row for each measure of the caller. */
typedef struct {
  size_t caller, callee;
  const char *changes;
} graph;

typedef VECTOR(graph) graphs;

/* A call of a member of the group. */
typedef struct {
  size_t caller, callee;
  terms arguments, known;
} inner_call;

typedef struct {
  arena *mem;
  term_store *store;
  declarations group;
  terms *measures; /* by member */
  VECTOR(inner_call) calls;
} analysis;

static const term *compared(const analysis *a, operation op, const term *x, const term *y) {
  return term_binary(a->store, op, &bool_sort, x, y);
}

static char change_of(const analysis *a, terms known, const term *before, const term *after) {
  if (before == after)
    return STAYS_OR_FALLS;
  if (!terms_entail(a->store, known, compared(a, OP_LE, after, before)))
    return MAY_RISE;
  const term *zero = term_integer(a->store, 0, &int_sort);
  bool falls = terms_entail(a->store, known, compared(a, OP_LT, after, before)) &&
               terms_entail(a->store, known, compared(a, OP_LE, zero, before));
  return falls ? FALLS : STAYS_OR_FALLS;
}

/* Unless it is thorough, a function that calls itself has each measure compared only with itself.
 */
static graph graph_of(const analysis *a, const inner_call *call, bool is_thorough) {
  terms rows = a->measures[call->caller], columns = a->measures[call->callee];
  char *changes = NEW_ARRAY(a->mem, char, rows.len *columns.len + 1);
  for (size_t j = 0; j < columns.len; j++) {
    const term *after = term_substitute(a->mem, a->store, columns.at[j],
                                        a->group.at[call->callee]->parameters, call->arguments);
    for (size_t i = 0; i < rows.len; i++) {
      char *change = &changes[i * columns.len + j];
      *change = MAY_RISE;
      if (is_thorough || i == j || call->caller != call->callee)
        *change = change_of(a, call->known, rows.at[i], after);
    }
  }
  return (graph){.caller = call->caller, .callee = call->callee, .changes = changes};
}

static graph composed(const analysis *a, graph first, graph second) {
  size_t rows = a->measures[first.caller].len, middle = a->measures[first.callee].len,
         columns = a->measures[second.callee].len;
  work(a->mem, 1 + rows * middle * columns / 8);
  char *changes = NEW_ARRAY(a->mem, char, rows *columns + 1);
  memset(changes, MAY_RISE, rows * columns);
  for (size_t i = 0; i < rows; i++)
    for (size_t k = 0; k < middle; k++)
      for (size_t j = 0; j < columns; j++) {
        char x = first.changes[i * middle + k], y = second.changes[k * columns + j];
        char *best = &changes[i * columns + j];
        if (x != MAY_RISE && y != MAY_RISE && *best != FALLS)
          *best = x == FALLS || y == FALLS ? FALLS : STAYS_OR_FALLS;
      }
  return (graph){.caller = first.caller, .callee = second.callee, .changes = changes};
}

/* By Ramsey's theorem, an endless sequence of calls ends in repetitions of an idempotent graph. */
static bool may_repeat_for_ever(const analysis *a, graph g) {
  if (g.caller != g.callee || strcmp(composed(a, g, g).changes, g.changes) != 0)
    return false;
  for (size_t i = 0, count = a->measures[g.caller].len; i < count; i++)
    if (g.changes[i * count + i] == FALLS)
      return false;
  return true;
}

static void add_graph(arena *mem, graphs *all, table *seen, graph g) {
  const char *key = arena_format(mem, "%zu %zu %s", g.caller, g.callee, g.changes);
  if (!name_entry(mem, seen, key)->number++)
    PUSH(mem, *all, g);
}

static bool measures_fall(const analysis *a, bool is_thorough) {
  graphs all = {0};
  table seen = {0};
  FOR_EACH (call, a->calls)
    add_graph(a->mem, &all, &seen, graph_of(a, call, is_thorough));
  for (size_t i = 0, single = all.len; i < all.len; i++) {
    if (may_repeat_for_ever(a, all.at[i]))
      return false;
    for (size_t k = 0; k < single; k++)
      if (all.at[i].callee == all.at[k].caller)
        add_graph(a->mem, &all, &seen, composed(a, all.at[i], all.at[k]));
  }
  return true;
}

static size_t member_called(const analysis *a, const term *call) {
  for (size_t i = 0; i < a->group.len; i++)
    if (a->group.at[i] == call->declaration)
      return i;
  return NONE;
}

/* The function's domain, and that its own calls return at least each bound on that domain. */
static terms known_in(const analysis *a, const declaration *f, guarded_calls calls, terms bounds) {
  terms known = {0};
  if (f->ends_where)
    PUSH(a->mem, known, term_import(a->mem, a->store, f->ends_where));
  FOR_EACH (call, calls)
    for (size_t i = 0; call->application->declaration == f && i < bounds.len; i++) {
      const term *t = call->application;
      const term *least =
          term_substitute(a->mem, a->store, bounds.at[i], f->parameters, term_arguments(a->mem, t));
      PUSH(a->mem, known,
           compared(a, OP_IMPLIES, term_import(a->mem, a->store, is_in_domain(a->store, t)),
                    compared(a, OP_GE, t, least)));
    }
  return known;
}

/* Where the result of a call is an argument of another, as in Ackermann's function, it may be known
 * to be at least 0, or at least the value of a base case. That follows by induction on the length
 * of an evaluation. */
static terms bounds_on_results(const analysis *a, const declaration *f, const term *body,
                               guarded_calls calls) {
  bool is_nested = false;
  FOR_EACH (call, calls)
    FOR_EACH (argument, *call->application)
      is_nested |= ((*argument)->contents & HAS_RECURSION) != 0;
  terms guesses = {0}, bounds = {0};
  if (!is_nested || f->range != &int_sort)
    return bounds;
  PUSH(a->mem, guesses, term_integer(a->store, 0, &int_sort));
  for (size_t i = 1; body->op == OP_ITE && i <= 2; i++)
    if (!(body->at[i]->contents & HAS_RECURSION))
      PUSH(a->mem, guesses, body->at[i]);
  FOR_EACH (guess, guesses)
    if (terms_entail(a->store, known_in(a, f, calls, (terms){.at = guess, .len = 1}),
                     compared(a, OP_GE, body, *guess)))
      PUSH(a->mem, bounds, *guess);
  return bounds;
}

/* Notes the member's calls within the group. False if some call may leave its callee's domain. */
static bool stays_in_domains(analysis *a, size_t caller) {
  const declaration *f = a->group.at[caller];
  if (f->ends_where && f->ends_where->op == OP_FALSE)
    return true;
  const term *body = term_import(a->mem, a->store, f->unfolding),
             *never = term_bool(a->store, false);
  guarded_calls calls = calls_in(a->store, body);
  terms known = known_in(a, f, calls, bounds_on_results(a, f, body, calls));
  FOR_EACH (call, calls) {
    APPEND(a->mem, call->conditions, known);
    const term *needed = term_import(a->mem, a->store, is_in_domain(a->store, call->application));
    if (needed->op != OP_TRUE && !terms_entail(a->store, call->conditions, needed))
      return false;
    inner_call inner = {.caller = caller,
                        .callee = member_called(a, call->application),
                        .arguments = term_arguments(a->mem, call->application),
                        .known = call->conditions};
    if (inner.callee != NONE && !terms_entail(a->store, inner.known, never))
      PUSH(a->mem, a->calls, inner);
  }
  return true;
}

bool recursion_ends(arena *mem, declarations group) {
  analysis a = {.mem = arena_open(mem), .group = group};
  a.store = term_store_new(a.mem);
  a.measures = NEW_ARRAY(a.mem, terms, group.len);
  bool ends = true;
  for (size_t i = 0; ends && i < group.len; i++) {
    ends = stays_in_domains(&a, i);
    a.measures[i] = measures_of(a.store, group.at[i]);
  }
  ends = ends && (measures_fall(&a, false) || measures_fall(&a, true));
  arena_close(a.mem);
  return ends;
}
