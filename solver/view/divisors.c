/* The view "y divides x", where a loop adds y to x, a rule takes x mod y, or y may be a power. Also
 * x mod y itself, where a query takes it. */
#include "solver/view/kinds.h"
#include "solver/view/updates.h"

static const term *multiple_term(term_store *store, const term *x, const term *y) {
  const term *zero = term_integer(store, 0, &int_sort);
  const term *rest = term_ite(store, term_binary(store, OP_EQUAL, &bool_sort, y, zero), x,
                              term_binary(store, OP_MOD, &int_sort, x, y));
  return term_binary(store, OP_EQUAL, &bool_sort, rest, zero);
}

static bool add_divisor(view_request *r, size_t p, const term *x, const term *y) {
  return x && y && x != y && x->sort == &int_sort &&
         r->abstraction.sets[p].views.len < tuned(r->mem, TUNE_views) &&
         view_add(r, p, multiple_term(r->store, x, y));
}

/* The parameter of p that its application passes `argument` to, or NULL. */
static const term *parameter_for(const view_request *r, size_t p, const term *application,
                                 const term *argument) {
  size_t i = terms_find(term_arguments(r->mem, application), argument);
  return i == NONE ? NULL : r->abstraction.sets[p].parameters.at[i];
}

static bool add_remainders(view_request *r, const rule *of, size_t p, const term *use) {
  terms remainders = updates_applying(r->mem, of, OP_MOD);
  bool added = false;
  FOR_EACH (t, remainders) {
    const term *x = parameter_for(r, p, use, (*t)->at[0]),
               *y = parameter_for(r, p, use, (*t)->at[1]);
    if ((*t)->at[1]->op != OP_VARIABLE)
      continue;
    added |= add_divisor(r, p, x, y);
    added |= x && y && !of->head && view_add(r, p, term_binary(r->store, OP_MOD, &int_sort, x, y));
  }
  return added;
}

/* If a rule divides both x and a y that may be a power of some base, x may be a multiple of y. */
static bool add_quotients(view_request *r, const rule *of, size_t p, const term *use) {
  terms quotients = of->body.len == 1 ? updates_applying(r->mem, of, OP_DIV) : (terms){0};
  bool added = false;
  FOR_EACH (a, quotients)
    FOR_EACH (b, quotients) {
      const term *divisor = parameter_for(r, p, use, (*b)->at[0]);
      if (updates_power_base(r, p, divisor))
        added |= add_divisor(r, p, parameter_for(r, p, use, (*a)->at[0]), divisor);
    }
  return added;
}

/* If the update is x' = z, and "y divides x" is a view, "y divides z" becomes one too. */
static void add_copy(view_request *r, const update *u) {
  const view_set *set = &r->abstraction.sets[u->head];
  FOR_EACH (y, set->parameters)
    if ((*y)->sort == &int_sort &&
        terms_find(set->views, multiple_term(r->store, u->target, *y)) != NONE)
      add_divisor(r, u->head, u->sources.at[0], *y);
}

bool divisors_views(view_request *r) {
  updates all = r->system ? updates_of(r) : (updates){0};
  bool added = false;
  FOR_EACH (u, all)
    for (size_t i = 0; u->sources.len == 2 && u->callee == u->head && i < 2; i++)
      if (u->sources.at[i] == u->target)
        added |= add_divisor(r, u->head, u->target, u->sources.at[1 - i]);
  FOR_EACH (each, r->rules)
    FOR_EACH (use, each->body) {
      size_t p = view_place(r, *use);
      added |= add_remainders(r, each, p, *use);
      added |= add_quotients(r, each, p, *use);
    }
  FOR_EACH (u, all)
    if (added && u->sources.len == 1 && u->callee == u->head && rational_is_one(u->factor))
      add_copy(r, u);
  return added;
}
