#include "algebra/ideal/strong_basis.h"

#include <flint/fmpz.h>

static bool is_field(const strong_basis *b) { return rational_is_zero(b->modulus); }

/* m without the factors that it shares with `by`. */
static monomial excess(arena *mem, const monomial *m, const monomial *by) {
  monomial rest = *m;
  for (uint32_t i = 0; i < by->degree; i++)
    if (monomial_exponent(&rest, monomial_factors(by)[i]))
      rest = monomial_without(mem, &rest, monomial_factors(by)[i]);
  return rest;
}

static bool divides(const strong_basis *b, const summand *x, const summand *y) {
  uint32_t i = 0;
  for (uint32_t j = 0; i < x->monomial.degree && j < y->monomial.degree; j++)
    i += monomial_factors(&x->monomial)[i] == monomial_factors(&y->monomial)[j];
  return i == x->monomial.degree &&
         (is_field(b) || rational_is_zero(rational_mod(b->mem, y->coefficient, x->coefficient)));
}

static labelled balanced(const strong_basis *b, poly vector, poly label) {
  return is_field(b) ? (labelled){vector, label}
                     : (labelled){poly_balanced_mod(b->mem, vector, b->modulus),
                                  label.len ? poly_balanced_mod(b->mem, label, b->modulus) : label};
}

labelled strong_basis_subtract(const strong_basis *b, labelled p, poly factor, labelled g) {
  arena *mem = b->mem;
  return balanced(b, poly_sub(mem, p.vector, poly_mul(mem, g.vector, factor)),
                  g.label.len ? poly_sub(mem, p.label, poly_mul(mem, g.label, factor)) : p.label);
}

/* What g must be multiplied by for its leading summand to become c * lcm(its monomial, m). */
static poly factor_for(arena *mem, labelled g, rational c, const monomial *m) {
  const summand *lead = g.vector.at;
  return poly_summand(mem, rational_div(mem, c, lead->coefficient),
                      excess(mem, m, &lead->monomial));
}

labelled strong_basis_reduce(const strong_basis *b, labelled p) {
  p = balanced(b, p.vector, p.label);
  for (size_t i = 0; i < p.vector.len;) {
    const summand *s = &p.vector.at[i];
    const labelled *divisor = NULL;
    work(b->mem, b->elements.len);
    FOR_EACH (g, b->elements)
      if (!divisor && divides(b, g->vector.at, s))
        divisor = g;
    if (divisor)
      p = strong_basis_subtract(b, p, factor_for(b->mem, *divisor, s->coefficient, &s->monomial),
                                *divisor);
    else
      i++;
  }
  return p;
}

static labelled scaled(const strong_basis *b, labelled p, rational factor) {
  return balanced(b, poly_scale(b->mem, p.vector, factor), poly_scale(b->mem, p.label, factor));
}

void strong_basis_add(strong_basis *b, labelled p) {
  arena *mem = b->mem;
  if (!(p = strong_basis_reduce(b, p)).vector.len)
    return;
  rational lead = p.vector.at->coefficient;
  if (is_field(b)) {
    PUSH(mem, b->elements, scaled(b, p, rational_inverse(mem, lead)));
    return;
  }
  rational common = rational_gcd(mem, lead, b->modulus);
  rational order = rational_div(mem, b->modulus, common), unit = rational_div(mem, lead, common);
  fmpq inverse = {0, 1};
  fmpz_invmod(&inverse.num, &unit.num, &order.num);
  PUSH(mem, b->elements, scaled(b, p, rational_adopt(mem, inverse)));
  strong_basis_add(b, scaled(b, p, order));
}

bool strong_basis_extend(strong_basis *b, size_t degree) {
  arena *mem = b->mem;
  if (b->paired == b->elements.len || b->elements.len >= b->most_elements)
    return false;
  labelled f = b->elements.at[b->paired++];
  for (size_t i = 0; i + 1 < b->paired && b->elements.len < b->most_elements; i++) {
    labelled g = b->elements.at[i];
    const summand *x = f.vector.at, *y = g.vector.at;
    size_t more = excess(mem, &y->monomial, &x->monomial).degree;
    if (x->monomial.degree + more > degree || (is_field(b) && more == y->monomial.degree))
      continue;
    rational c = rational_lcm(mem, x->coefficient, y->coefficient);
    labelled first =
        strong_basis_subtract(b, (labelled){0}, factor_for(mem, f, c, &y->monomial), f);
    poly back = poly_neg(mem, factor_for(mem, g, c, &x->monomial));
    strong_basis_add(b, strong_basis_subtract(b, first, back, g));
  }
  return true;
}
