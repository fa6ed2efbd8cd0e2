#include "lirr/formula/guess.h"

#include "lirr/formula/propagation.h"

rational guess_value(guesser *g, domain d) {
  g->chose = true;
  if (d == DOMAIN_BOOL)
    return rational_of((slong)random_below(&g->seed, 2));
  slong size = (slong)random_below(&g->seed, g->spread + 1);
  return rational_of(random_below(&g->seed, 4) ? size : -size);
}

void guess_values(arena *mem, guesser *g, variables these, point *x) {
  FOR_EACH (v, these)
    if (!point_has(x, *v))
      point_set(mem, x, *v, guess_value(g, variable_domain(*v)));
}

typedef struct {
  size_t literals;
  variable variable;
} tally;

static int busiest_first(const void *a, const void *b) {
  const tally *x = a, *y = b;
  if (x->literals != y->literals)
    return x->literals > y->literals ? -1 : 1;
  return (x->variable > y->variable) - (x->variable < y->variable);
}

variables formula_busiest(arena *mem, const formula *f) {
  formulas literals = formula_literals(mem, f);
  variables all = variables_numeric(mem, formula_variables(mem, f)), sorted = {0};
  VECTOR(tally) tallies = {0};
  FOR_EACH (v, all) {
    work(mem, literals.len);
    PUSH(mem, tallies, (tally){0, *v});
    FOR_EACH (l, literals)
      LAST(tallies).literals += poly_mentions((*l)->poly, *v);
  }
  SORT(tallies, busiest_first);
  FOR_EACH (t, tallies)
    PUSH(mem, sorted, t->variable);
  return sorted;
}

static bool is_beyond(const interval *range, rational value, bool upper) {
  return range->has[upper] && rational_compare(value, range->at[upper]) * (upper ? 1 : -1) > 0;
}

static rational pick_within(propagator *a, guesser *g, variable v, const interval *range) {
  arena *mem = a->mem;
  if (interval_is_single(range))
    return range->at[0];
  if (g->extreme && (range->has[0] || range->has[1])) {
    g->chose = true;
    return range->at[!range->has[0] || (range->has[1] && random_below(&g->seed, 2))];
  }
  rational value = guess_value(g, variable_domain(v));
  bool upper = is_beyond(range, value, true);
  if (!upper && !is_beyond(range, value, false))
    return value;
  rational inward = rational_abs(mem, guess_value(g, DOMAIN_INT));
  if (range->has[!upper]) {
    rational width = rational_sub(mem, range->at[1], range->at[0]);
    inward = variable_domain(v) == DOMAIN_INT
                 ? rational_mod(mem, inward, rational_add(mem, width, rational_of(1)))
                 : rational_div(mem, width, rational_add(mem, inward, rational_of(2)));
  }
  return upper ? rational_sub(mem, range->at[1], inward) : rational_add(mem, range->at[0], inward);
}

/* Prefers bounded variables, then factors and multiples, which equations rarely give. */
static variable variable_to_choose(const propagator *a, guesser *g) {
  variable best = 0;
  size_t best_score = 0;
  FOR_EACH (goal, a->goals) {
    residual r = propagator_residual(a, (*goal)->poly);
    if (r.open && !r.tangled)
      return r.open;
    FOR_EACH (s, (*goal)->poly)
      for (uint32_t i = 0; i < s->monomial.degree; i++) {
        size_t score =
            8 * (size_t)(2 * s->monomial.degree + ((*goal)->kind == FORMULA_ZERO
                                                       ? !rational_is_unit(s->coefficient)
                                                       : rational_is_unit(s->coefficient))) +
            random_below(&g->seed, 10);
        if (score > best_score && !point_has(a->x, monomial_factors(&s->monomial)[i])) {
          best = monomial_factors(&s->monomial)[i];
          best_score = score;
        }
      }
  }
  return best;
}

static void choose(propagator *a, guesser *g) {
  if (propagator_force(a))
    return;
  for (size_t i = 0; i < a->goals.len; i++) {
    const formula *goal = a->goals.at[i];
    if (goal->kind != FORMULA_OR)
      continue;
    a->goals.at[i] = a->goals.at[--a->goals.len];
    g->chose = true;
    formulas open = propagator_open_parts(a, goal);
    propagator_adopt(a, open.at[random_below(&g->seed, open.len)]);
    return;
  }
  variable v = variable_to_choose(a, g);
  interval range = propagator_interval(a, v);
  propagator_assign(a, v, pick_within(a, g, v, &range));
}

bool formula_guess(arena *mem, const formula *f, point *x, guesser *g) {
  propagator a = {.mem = mem, .x = x};
  propagator_adopt(&a, f);
  while (propagator_run(&a)) {
    if (!a.goals.len)
      return true;
    choose(&a, g);
    a.progressed = true;
  }
  return false;
}
