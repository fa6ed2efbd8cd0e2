#include "lirr/formula/propagation.h"

#include "lirr/formula/valuation.h"

residual propagator_residual(const propagator *a, poly p) {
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

int propagator_truth(const propagator *a, const formula *f, int depth) {
  if (f->variable) {
    if (!point_has(a->x, f->variable))
      return 0;
    return rational_is_zero(point_get(a->x, f->variable)) == (f->kind == FORMULA_NOT_BOOL) ? 1 : -1;
  }
  if (formula_is_arithmetic(f)) {
    residual r = propagator_residual(a, f->poly);
    return r.open ? 0 : literal_holds_for(a->mem, f, r.offset) ? 1 : -1;
  }
  int decisive = f->kind == FORMULA_OR || formula_is_true(f) ? 1 : -1,
      result = f->len ? -decisive : decisive;
  FOR_EACH (part, *f) {
    int truth = depth ? propagator_truth(a, *part, depth - 1) : 0;
    if (truth == decisive)
      return decisive;
    result = truth ? result : 0;
  }
  return result;
}

void propagator_adopt(propagator *a, const formula *f) {
  work(a->mem, 2);
  a->progressed = true;
  if (f->len > 0 && !set_add(a->mem, &a->adopted, id_of(f)))
    return;
  a->pursued = smaller(a->pursued, a->goals.len);
  if (f->kind != FORMULA_AND)
    PUSH(a->mem, a->goals, f);
  for (size_t i = 0; f->kind == FORMULA_AND && i < f->len; i++)
    propagator_adopt(a, f->at[i]);
}

int propagator_assign(propagator *a, variable v, rational value) {
  point_set(a->mem, a->x, v, value);
  a->assigned |= formula_mask_of(v);
  a->progressed = true;
  return variable_domain(v) != DOMAIN_INT || rational_is_integer(value) ? 1 : -1;
}

/* Adopts the only part that may still hold. Returns as propagator_truth. */
static int pursue_disjunction(propagator *a, const formula *f) {
  const formula *last = NULL;
  size_t open = 0;
  FOR_EACH (part, *f) {
    int truth = propagator_truth(a, *part, PROPAGATOR_DEPTH);
    if (truth > 0)
      return 1;
    if (!truth && ++open)
      last = *part;
  }
  if (open != 1)
    return open ? 0 : -1;
  propagator_adopt(a, last);
  return 1;
}

static int pursue(propagator *a, const formula *f) {
  if (f->kind == FORMULA_OR)
    return pursue_disjunction(a, f);
  if (f->variable && !point_has(a->x, f->variable))
    return propagator_assign(a, f->variable, rational_of(f->kind == FORMULA_BOOL));
  if (f->kind != FORMULA_ZERO)
    return propagator_truth(a, f, 0);
  residual r = propagator_residual(a, f->poly);
  if (!r.open)
    return rational_is_zero(r.offset) ? 1 : -1;
  return r.tangled ? 0
                   : propagator_assign(
                         a, r.open, rational_neg(a->mem, rational_div(a->mem, r.offset, r.slope)));
}

bool propagator_run(propagator *a) {
  while (a->progressed) {
    a->progressed = false;
    size_t kept = 0, pursued = a->pursued;
    uint64_t before = a->assigned;
    a->assigned = 0;
    work(a->mem, a->goals.len / 4);
    for (size_t i = 0; i < a->goals.len; i++) {
      bool may_move = i >= pursued || (a->goals.at[i]->mask & (before | a->assigned));
      int status = may_move ? pursue(a, a->goals.at[i]) : 0;
      if (status < 0)
        return false;
      if (!status)
        a->goals.at[kept++] = a->goals.at[i];
    }
    a->goals.len = a->pursued = kept;
  }
  return true;
}

interval propagator_interval(const propagator *a, variable v) {
  interval range = {0};
  FOR_EACH (goal, a->goals) {
    residual r = ((*goal)->mask & formula_mask_of(v)) && formula_is_inequality(*goal) &&
                         poly_mentions((*goal)->poly, v)
                     ? propagator_residual(a, (*goal)->poly)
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

bool interval_is_single(const interval *range) {
  return range->has[0] && range->has[1] && rational_compare(range->at[0], range->at[1]) >= 0;
}

bool propagator_force(propagator *a) {
  FOR_EACH (goal, a->goals) {
    residual r =
        formula_is_inequality(*goal) ? propagator_residual(a, (*goal)->poly) : (residual){0};
    if (!r.open || r.tangled)
      continue;
    interval range = propagator_interval(a, r.open);
    if (interval_is_single(&range)) {
      propagator_assign(a, r.open, range.at[0]);
      return true;
    }
  }
  return false;
}

formulas propagator_open_parts(const propagator *a, const formula *f) {
  formulas open = {0};
  FOR_EACH (part, *f)
    if (propagator_truth(a, *part, PROPAGATOR_DEPTH) >= 0)
      PUSH(a->mem, open, *part);
  return open;
}
