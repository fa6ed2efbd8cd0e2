#include "solver/audit/termination.h"

#include <limits.h>

typedef struct condition {
  const term *test;
  bool holds;
  const struct condition *outer;
} condition;

/* A call among the functions, with the conditions around it. */
typedef struct {
  const declaration *caller;
  const term *term;
  const condition *known;
} inner_call;

typedef VECTOR(inner_call) inner_calls;

typedef struct {
  arena *mem;
  table group;
  inner_calls calls;
  const term *parameter; /* the one in hand */
  table visited;         /* from terms to the conditions under which they have passed */
} walk;

static bool is_integer(const term *t, long least, long most) {
  return t->op == OP_NUMBER && t->sort == &int_sort && mpq_cmp_si(t->value, least, 1) >= 0 &&
         mpq_cmp_si(t->value, most, 1) <= 0;
}

/* Whether `known` has the comparison of x with some numeral in the range. */
static bool compares(const condition *known, operation op, bool holds, const term *x, long least,
                     long most) {
  for (; known; known = known->outer)
    if (known->test->op == op && known->holds == holds && known->test->at[0] == x &&
        is_integer(known->test->at[1], least, most))
      return true;
  return false;
}

static bool is_positive(const condition *known, const term *x) {
  return compares(known, OP_GT, true, x, 0, LONG_MAX) ||
         compares(known, OP_LE, false, x, 0, LONG_MAX) ||
         compares(known, OP_GE, true, x, 1, LONG_MAX) ||
         compares(known, OP_LT, false, x, 1, LONG_MAX);
}

/* Whether `known` says that the quotient has no remainder. */
static bool is_exact(const condition *known, const term *quotient) {
  for (const condition *c = known; c; c = c->outer) {
    const term *rest = c->test->op == OP_EQUAL ? c->test->at[0] : c->test;
    if (rest->op == OP_MOD && rest->at[0] == quotient->at[0] && rest->at[1] == quotient->at[1] &&
        compares(known, OP_EQUAL, true, rest, 0, 0))
      return true;
  }
  return false;
}

/* In absolute value: x - 1 or x div d for a positive x; x - d for an x of at least d; x div d for a
 * multiple of d other than 0; and any remainder modulo an x other than 0. Here d is a numeral
 * above 1. */
static bool is_nearer_to_zero(const walk *w, const condition *known, const term *t) {
  const term *x = w->parameter;
  bool is_nonzero = is_positive(known, x) || compares(known, OP_EQUAL, false, x, 0, 0);
  if (t->op == OP_SUB && t->len == 2 && t->at[0] == x && is_integer(t->at[1], 1, LONG_MAX)) {
    long step = mpz_get_si(mpq_numref(t->at[1]->value));
    return step == 1 ? is_positive(known, x) : compares(known, OP_GE, true, x, step, LONG_MAX);
  }
  if (t->op == OP_MOD)
    return t->at[1] == x && is_nonzero;
  if (t->op != OP_DIV || t->at[0] != x || !is_integer(t->at[1], 2, LONG_MAX))
    return false;
  return is_positive(known, x) || (is_nonzero && is_exact(known, t));
}

/* A test of a constructor is the equation of x with that of its own fields. */
static bool is_test(const term *t, const term *x, const declaration *constructor) {
  bool fits = t->op == OP_EQUAL && t->at[0] == x && t->at[1]->op == OP_APPLY &&
              t->at[1]->declaration == constructor;
  for (size_t i = 0; fits && i < constructor->selectors.len; i++) {
    const term *field = t->at[1]->at[i];
    fits = field->op == OP_APPLY && field->declaration == constructor->selectors.at[i] &&
           field->at[0] == x;
  }
  return fits;
}

static bool tests(const walk *w, const condition *known, const declaration *constructor,
                  bool holds) {
  while (known && (!is_test(known->test, w->parameter, constructor) || known->holds != holds))
    known = known->outer;
  return known != NULL;
}

/* A selector gives a field only on its own constructor: that is tested, or all others have failed.
 */
static bool is_field(const walk *w, const condition *known, const term *t) {
  if (!term_applies(t, DECLARED_SELECTOR) || t->at[0] != w->parameter)
    return false;
  bool others_fail = true;
  FOR_EACH (constructor, w->parameter->sort->declaration->constructors) {
    bool is_own = false;
    FOR_EACH (selector, (*constructor)->selectors)
      is_own |= *selector == t->declaration;
    if (is_own && tests(w, known, *constructor, true))
      return true;
    others_fail &= is_own || tests(w, known, *constructor, false);
  }
  return others_fail;
}

static const condition *given(const walk *w, const condition *known, const term *test, bool holds) {
  work(w->mem, 1);
  if (test->op == OP_NOT)
    return given(w, known, test->at[0], !holds);
  if (test->op != (holds ? OP_AND : OP_OR))
    return arena_copy(w->mem, &(condition){test, holds, known}, sizeof(condition));
  FOR_EACH (part, *test)
    known = given(w, known, *part, holds);
  return known;
}

static void find_calls(walk *w, const declaration *caller, const condition *known, const term *t) {
  work(w->mem, 1);
  if (!(t->contents & HAS_RECURSION) ||
      (set_has(&w->visited, id_of(t)) && map_get(&w->visited, id_of(t)) == known))
    return;
  if (t->op == OP_APPLY && set_has(&w->group, id_of(t->declaration)))
    PUSH(w->mem, w->calls, (inner_call){caller, t, known});
  for (size_t i = 0; i < t->len; i++)
    find_calls(w, caller, t->op == OP_ITE && i ? given(w, known, t->at[0], i == 1) : known,
               t->at[i]);
  map_put(w->mem, &w->visited, id_of(t), known);
}

/* If each call keeps that parameter or lets it fall, only those that keep it can go on for ever. */
static bool drop_falling(walk *w, size_t place) {
  inner_calls kept = {0};
  FOR_EACH (c, w->calls) {
    work(w->mem, 1);
    const term *t = c->term->at[place];
    w->parameter = c->caller->parameters.at[place];
    if (t == w->parameter)
      PUSH(w->mem, kept, *c);
    else if (!is_nearer_to_zero(w, c->known, t) && !is_field(w, c->known, t))
      return false;
  }
  bool any_falls = kept.len < w->calls.len;
  w->calls = kept;
  return any_falls;
}

bool recursion_falls(arena *mem, declarations group) {
  walk w = {.mem = mem};
  size_t places = NONE;
  FOR_EACH (f, group) {
    set_add(mem, &w.group, id_of(*f));
    places = smaller(places, (*f)->parameters.len);
  }
  FOR_EACH (f, group) {
    w.visited = (table){0};
    find_calls(&w, *f, NULL, (*f)->unfolding);
  }
  for (size_t place = 0; w.calls.len && place < places;)
    place = drop_falling(&w, place) ? 0 : place + 1;
  return !w.calls.len;
}
