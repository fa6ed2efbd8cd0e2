/* A recursion ends if one parameter falls in each call: a datatype value to one of its fields, or
 * an integer towards 0. Both must show in the conditions of the `ite`s around the call. */
#include "parser/datatype.h"
#include "solver/audit/audit.h"

#include <limits.h>

typedef struct condition {
  const term *test;
  bool holds;
  const struct condition *outer;
} condition;

typedef struct {
  arena *mem;
  term_store *store;
  table group;
  size_t place;          /* of the parameter */
  const term *parameter; /* in the function in hand */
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

/* In absolute value: x - 1 or x div d for a positive x; x div d for a multiple of d other than 0;
 * and any remainder modulo an x other than 0. Here d is a numeral above 1. */
static bool is_nearer_to_zero(const walk *w, const condition *known, const term *t) {
  const term *x = w->parameter;
  bool is_nonzero = is_positive(known, x) || compares(known, OP_EQUAL, false, x, 0, 0);
  if (t->op == OP_SUB)
    return t->len == 2 && t->at[0] == x && is_integer(t->at[1], 1, 1) && is_positive(known, x);
  if (t->op == OP_MOD)
    return t->at[1] == x && is_nonzero;
  if (t->op != OP_DIV || t->at[0] != x || !is_integer(t->at[1], 2, LONG_MAX))
    return false;
  const term *remainder = term_binary(w->store, OP_MOD, &int_sort, x, t->at[1]);
  return is_positive(known, x) || (is_nonzero && compares(known, OP_EQUAL, true, remainder, 0, 0));
}

static bool tests(const walk *w, const condition *known, const declaration *constructor,
                  bool holds) {
  const term *test = term_is_built_by(w->mem, w->store, constructor, w->parameter);
  while (known && (known->test != test || known->holds != holds))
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

static bool calls_fall(walk *w, const condition *known, const term *t) {
  work(w->mem, 1);
  if (!(t->contents & HAS_RECURSION) ||
      (set_has(&w->visited, id_of(t)) && map_get(&w->visited, id_of(t)) == known))
    return true;
  if (t->op == OP_APPLY && set_has(&w->group, id_of(t->declaration)) &&
      !is_nearer_to_zero(w, known, t->at[w->place]) && !is_field(w, known, t->at[w->place]))
    return false;
  for (size_t i = 0; i < t->len; i++)
    if (!calls_fall(w, t->op == OP_ITE && i ? given(w, known, t->at[0], i == 1) : known, t->at[i]))
      return false;
  map_put(w->mem, &w->visited, id_of(t), known);
  return true;
}

bool recursion_falls(arena *mem, term_store *store, declarations group) {
  walk w = {.mem = mem, .store = store};
  size_t places = NONE;
  FOR_EACH (f, group) {
    set_add(mem, &w.group, id_of(*f));
    places = smaller(places, (*f)->parameters.len);
  }
  bool falls = !group.len;
  for (w.place = 0; !falls && w.place < places; w.place++) {
    falls = true;
    FOR_EACH (f, group) {
      w.parameter = (*f)->parameters.at[w.place];
      w.visited = (table){0};
      falls = falls && calls_fall(&w, NULL, (*f)->unfolding);
    }
  }
  return falls;
}
