#include "lirr/formula/random_model.h"

#include "lirr/formula/valuation.h"

typedef struct {
  arena *mem;
  point *x;
  guesser *guesser;
  formulas goals;
  table adopted;
  bool progressed;
} attempt_state;

/* A polynomial at the known values: slope * open + offset, unless it is `tangled`. */
typedef struct {
  variable open;
  bool tangled;
  rational slope, offset;
} residual;

static residual residual_of(const attempt_state *a, poly p) {
  residual r = {.slope = rational_of(0), .offset = rational_of(0)};
  work(a->mem, 2 * p.len);
  FOR_EACH (s, p) {
    rational known = s->coefficient;
    size_t unknowns = 0;
    variable open = 0;
    for (uint32_t i = 0; i < s->monomial.degree; i++) {
      size_t place = index_get(&a->x->places, monomial_factors(&s->monomial)[i]);
      if (place != NONE)
        known = rational_mul(a->mem, known, a->x->values.at[place]);
      else if (++unknowns)
        open = monomial_factors(&s->monomial)[i];
    }
    if (unknowns > 1 || (open && r.open && open != r.open))
      return (residual){.open = open, .tangled = true};
    rational *part = open ? &r.slope : &r.offset;
    *part = rational_add(a->mem, *part, known);
    r.open = open ? open : r.open;
  }
  if (rational_is_zero(r.slope))
    r.open = 0;
  return r;
}

/* 1, -1, or 0 if the known values do not tell within `depth` levels. */
static int truth_of(const attempt_state *a, const formula *f, int depth) {
  if (f->variable) {
    if (!point_has(a->x, f->variable))
      return 0;
    return rational_is_zero(point_get(a->x, f->variable)) == (f->kind == FORMULA_NOT_BOOL) ? 1 : -1;
  }
  if (formula_is_arithmetic(f)) {
    residual r = residual_of(a, f->poly);
    return r.open ? 0 : literal_holds_for(a->mem, f, r.offset) ? 1 : -1;
  }
  int decisive = f->kind == FORMULA_OR || formula_is_true(f) ? 1 : -1,
      result = f->len ? -decisive : decisive;
  FOR_EACH (part, *f) {
    int truth = depth ? truth_of(a, *part, depth - 1) : 0;
    if (truth == decisive)
      return decisive;
    result = truth ? result : 0;
  }
  return result;
}

static void adopt(attempt_state *a, const formula *f) {
  work(a->mem, 2);
  a->progressed = true;
  if (f->len > 0 && !set_add(a->mem, &a->adopted, id_of(f)))
    return;
  if (f->kind != FORMULA_AND)
    PUSH(a->mem, a->goals, f);
  for (size_t i = 0; f->kind == FORMULA_AND && i < f->len; i++)
    adopt(a, f->at[i]);
}

static int assign(attempt_state *a, variable v, rational value) {
  point_set(a->mem, a->x, v, value);
  a->progressed = true;
  return variable_domain(v) != DOMAIN_INT || rational_is_integer(value) ? 1 : -1;
}

/* Adopts a part that may still hold: the only one, or with `choose` any. Returns as truth_of. */
static int pursue_disjunction(attempt_state *a, const formula *f, bool choose) {
  const formula *picked = NULL;
  size_t open = 0;
  FOR_EACH (part, *f) {
    int truth = truth_of(a, *part, 4);
    if (truth > 0)
      return 1;
    if (!truth && (++open == 1 || (choose && !random_below(&a->guesser->seed, open))))
      picked = *part;
  }
  if (!picked || (open > 1 && !choose))
    return picked ? 0 : -1;
  adopt(a, picked);
  return 1;
}

static int pursue(attempt_state *a, const formula *f) {
  if (f->kind == FORMULA_OR)
    return pursue_disjunction(a, f, false);
  if (f->variable && !point_has(a->x, f->variable))
    return assign(a, f->variable, rational_of(f->kind == FORMULA_BOOL));
  if (f->kind != FORMULA_ZERO)
    return truth_of(a, f, 0);
  residual r = residual_of(a, f->poly);
  if (!r.open)
    return rational_is_zero(r.offset) ? 1 : -1;
  return r.tangled
             ? 0
             : assign(a, r.open, rational_neg(a->mem, rational_div(a->mem, r.offset, r.slope)));
}

static bool propagate(attempt_state *a) {
  while (a->progressed) {
    a->progressed = false;
    size_t kept = 0;
    for (size_t i = 0; i < a->goals.len; i++) {
      int status = pursue(a, a->goals.at[i]);
      if (status < 0)
        return false;
      if (!status)
        a->goals.at[kept++] = a->goals.at[i];
    }
    a->goals.len = kept;
  }
  return true;
}

rational guess_value(guesser *g, domain d) {
  g->chose = true;
  if (d == DOMAIN_BOOL)
    return rational_of((slong)random_below(&g->seed, 2));
  slong size = (slong)random_below(&g->seed, g->spread + 1);
  return rational_of(random_below(&g->seed, 4) ? size : -size);
}

typedef struct {
  bool has[2];
  rational at[2]; /* the lower and the upper end */
} interval;

static interval interval_of(const attempt_state *a, variable v) {
  interval range = {0};
  FOR_EACH (goal, a->goals) {
    residual r = formula_is_inequality(*goal) && poly_mentions((*goal)->poly, v)
                     ? residual_of(a, (*goal)->poly)
                     : (residual){0};
    if (r.open != v || r.tangled)
      continue;
    bool upper = rational_sign(r.slope) < 0;
    rational end = rational_neg(a->mem, rational_div(a->mem, r.offset, r.slope));
    if (variable_domain(v) == DOMAIN_INT)
      end = upper ? rational_floor(a->mem, end) : rational_ceil(a->mem, end);
    if (!range.has[upper] || (rational_compare(end, range.at[upper]) < 0) == upper)
      range.at[upper] = end;
    range.has[upper] = true;
  }
  return range;
}

static bool is_beyond(const interval *range, rational value, bool upper) {
  return range->has[upper] && rational_compare(value, range->at[upper]) * (upper ? 1 : -1) > 0;
}

static bool is_single(const interval *range) {
  return range->has[0] && range->has[1] && rational_compare(range->at[0], range->at[1]) >= 0;
}

static rational pick_within(attempt_state *a, variable v, const interval *range) {
  arena *mem = a->mem;
  if (is_single(range))
    return range->at[0];
  if (a->guesser->extreme && (range->has[0] || range->has[1])) {
    a->guesser->chose = true;
    return range->at[!range->has[0] || (range->has[1] && random_below(&a->guesser->seed, 2))];
  }
  rational value = guess_value(a->guesser, variable_domain(v));
  bool upper = is_beyond(range, value, true);
  if (!upper && !is_beyond(range, value, false))
    return value;
  rational inward = rational_abs(mem, guess_value(a->guesser, DOMAIN_INT));
  if (range->has[!upper]) {
    rational width = rational_sub(mem, range->at[1], range->at[0]);
    inward = variable_domain(v) == DOMAIN_INT
                 ? rational_mod(mem, inward, rational_add(mem, width, rational_of(1)))
                 : rational_div(mem, width, rational_add(mem, inward, rational_of(2)));
  }
  return upper ? rational_sub(mem, range->at[1], inward) : rational_add(mem, range->at[0], inward);
}

/* Quotients first, as their bounds force them. */
static bool assign_forced(attempt_state *a) {
  FOR_EACH (goal, a->goals) {
    residual r = formula_is_inequality(*goal) ? residual_of(a, (*goal)->poly) : (residual){0};
    if (!r.open || r.tangled)
      continue;
    interval range = interval_of(a, r.open);
    if (is_single(&range)) {
      assign(a, r.open, range.at[0]);
      return true;
    }
  }
  return false;
}

/* Prefers bounded variables, then factors and multiples, which equations rarely give. */
static variable variable_to_choose(const attempt_state *a) {
  variable best = 0;
  size_t best_score = 0;
  FOR_EACH (goal, a->goals) {
    residual r = residual_of(a, (*goal)->poly);
    if (r.open && !r.tangled)
      return r.open;
    FOR_EACH (s, (*goal)->poly)
      for (uint32_t i = 0; i < s->monomial.degree; i++) {
        size_t score =
            8 * (size_t)(2 * s->monomial.degree + ((*goal)->kind == FORMULA_ZERO
                                                       ? !rational_is_unit(s->coefficient)
                                                       : rational_is_unit(s->coefficient))) +
            random_below(&a->guesser->seed, 10);
        if (score > best_score && !point_has(a->x, monomial_factors(&s->monomial)[i])) {
          best = monomial_factors(&s->monomial)[i];
          best_score = score;
        }
      }
  }
  return best;
}

static void choose(attempt_state *a) {
  if (assign_forced(a))
    return;
  for (size_t i = 0; i < a->goals.len; i++) {
    const formula *goal = a->goals.at[i];
    if (goal->kind != FORMULA_OR)
      continue;
    a->goals.at[i] = a->goals.at[--a->goals.len];
    a->guesser->chose = true;
    pursue_disjunction(a, goal, true);
    return;
  }
  variable v = variable_to_choose(a);
  interval range = interval_of(a, v);
  assign(a, v, pick_within(a, v, &range));
}

bool formula_guess(arena *mem, const formula *f, point *x, guesser *g) {
  attempt_state a = {.mem = mem, .x = x, .guesser = g};
  adopt(&a, f);
  while (propagate(&a)) {
    if (!a.goals.len)
      return true;
    choose(&a);
    a.progressed = true;
  }
  return false;
}
