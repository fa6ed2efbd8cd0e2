#include "solver/check/certificate/quantified/bounds.h"

#include "solver/law/helpers.h"

typedef struct {
  certifier *c;
  terms bound;
  terms gaps; /* where one of them is negative, the body holds */
} guard;

/* That `t` has this truth value wherever the body fails. */
static void note(guard *g, const term *t, bool truth) {
  work(g->c->mem, 2);
  bool is_less = t->op == OP_LE || t->op == OP_LT, is_greater = t->op == OP_GE || t->op == OP_GT;
  if (t->op == OP_NOT) {
    note(g, t->at[0], !truth);
  } else if (truth ? t->op == OP_AND : t->op == OP_OR || t->op == OP_IMPLIES) {
    for (size_t i = 0; i < t->len; i++)
      note(g, t->at[i], truth || (t->op == OP_IMPLIES && !i));
  } else if ((is_less || is_greater) && t->at[0]->sort == &int_sort) {
    size_t high = is_less == truth;
    PUSH(g->c->mem, g->gaps,
         term_binary(g->c->store, OP_SUB, &int_sort, t->at[high], t->at[!high]));
  }
}

/* 1 or -1 if `t` is a multiple of v with that sign plus a term without v; otherwise 0. */
static int direction(arena *mem, const term *t, const term *v) {
  if (!term_is_ring_operation(t))
    return t == v;
  size_t place = NONE;
  for (size_t i = 0; i < t->len; i++) {
    if (!term_has_any(mem, t->at[i], TERMS(v)))
      continue;
    if (place != NONE)
      return 0;
    place = i;
  }
  int sign = place == NONE ? 0 : direction(mem, t->at[place], v);
  for (size_t i = 0; t->op == OP_MUL && i < t->len; i++)
    if (i != place)
      sign *= t->at[i]->op == OP_NUMBER ? mpq_sgn(t->at[i]->value) : 0;
  return t->op == OP_SUB && (place || t->len == 1) ? -sign : sign;
}

static const term *with_value(const guard *g, const term *t, const term *v, const term *value) {
  return term_substitute(g->c->mem, g->c->store, t, TERMS(v), TERMS(value));
}

static const term *extreme(guard *g, const term *v, int side, terms avoided);

/* At least the gap, and without the other variables; NULL if one of them is not bounded. */
static const term *widest(guard *g, const term *gap, const term *v, terms avoided) {
  arena *mem = g->c->mem;
  FOR_EACH (other, g->bound) {
    if (*other == v || !term_has_any(mem, gap, TERMS(*other)))
      continue;
    int side = direction(mem, gap, *other);
    const term *value =
        side && terms_find(avoided, *other) == NONE ? extreme(g, *other, side, avoided) : NULL;
    if (!value)
      return NULL;
    gap = with_value(g, gap, *other, value);
  }
  return gap;
}

/* From r - c v >= 0 with c >= 1 follows v <= max(r, 0), whatever c is. The side is 1 for an upper
 * bound and -1 for a lower one. */
static const term *extreme(guard *g, const term *v, int side, terms avoided) {
  term_store *store = g->c->store;
  terms more = TERMS(v);
  APPEND(g->c->mem, more, avoided);
  FOR_EACH (each, g->gaps) {
    const term *gap = direction(g->c->mem, *each, v) == -side ? widest(g, *each, v, more) : NULL;
    if (!gap)
      continue;
    const term *zero = term_integer(store, 0, &int_sort);
    const term *reach = helper_larger(store, with_value(g, gap, v, zero), zero);
    return side > 0 ? reach : term_unary(store, OP_SUB, &int_sort, reach);
  }
  return NULL;
}

bounds bounds_of_first(certifier *c, const term *quantifier) {
  guard g = {.c = c, .bound = term_bound_variables(c->mem, quantifier)};
  note(&g, LAST(*quantifier), false);
  return (bounds){.least = extreme(&g, quantifier->at[0], -1, (terms){0}),
                  .most = extreme(&g, quantifier->at[0], 1, (terms){0})};
}
