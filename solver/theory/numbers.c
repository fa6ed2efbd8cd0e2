#include "solver/theory/numbers.h"

/* Beyond these, a polynomial gets a name, so that sharing in the term survives. */
enum { LONGEST_SUM = 400, LONGEST_PRODUCT = 4000, HIGHEST_DEGREE = 2000 };

static range joined(range a, range b) {
  if (!a.bounded || !b.bounded)
    return (range){0};
  return (range){.bounded = true,
                 .least = rational_compare(a.least, b.least) < 0 ? a.least : b.least,
                 .most = rational_compare(a.most, b.most) > 0 ? a.most : b.most};
}

static range scaled(arena *mem, range r, rational factor) {
  if (!r.bounded)
    return r;
  rational a = rational_mul(mem, r.least, factor), b = rational_mul(mem, r.most, factor);
  return rational_sign(factor) < 0 ? (range){.bounded = true, .least = b, .most = a}
                                   : (range){.bounded = true, .least = a, .most = b};
}

range poly_range(arena *mem, poly p, const table *ranges) {
  /* Effort only: a product with a wider range counts as unbounded. */
  enum { LARGEST_BITS = 1 << 16 };
  range sum = {.bounded = true, .least = rational_of(0), .most = rational_of(0)};
  FOR_EACH (s, p) {
    range product = {.bounded = true, .least = s->coefficient, .most = s->coefficient};
    for (uint32_t i = 0; i < s->monomial.degree; i++) {
      const range *factor = map_get(ranges, monomial_factors(&s->monomial)[i]);
      if (!factor ||
          (i && rational_bits(product.least) + rational_bits(product.most) > LARGEST_BITS))
        return (range){0};
      product = joined(scaled(mem, product, factor->least), scaled(mem, product, factor->most));
    }
    sum.least = rational_add(mem, sum.least, product.least);
    sum.most = rational_add(mem, sum.most, product.most);
  }
  return sum;
}

range word_range(arena *mem, size_t width, bool is_signed) {
  rational top = rational_two_to(mem, width - is_signed);
  return (range){.bounded = true,
                 .least = is_signed ? rational_neg(mem, top) : rational_of(0),
                 .most = rational_sub(mem, top, rational_of(1))};
}

range number_range(const lowering *l, poly p) { return poly_range(l->mem, p, &l->ranges); }

poly number_fresh(lowering *l, domain d, range known) {
  variable v = variable_fresh(l->mem, d);
  if (known.bounded)
    map_put(l->mem, &l->ranges, v, arena_copy(l->mem, &known, sizeof known));
  return poly_variable(l->mem, v);
}

const formula *number_equal(lowering *l, poly a, poly b) {
  return formula_zero(l->mem, poly_sub(l->mem, a, b));
}

const formula *number_within(lowering *l, poly p, range r) {
  arena *mem = l->mem;
  const formula *above = formula_nonnegative(mem, poly_shift(mem, p, rational_neg(mem, r.least)));
  return formula_and(mem, above,
                     formula_nonnegative(mem, poly_shift(mem, poly_neg(mem, p), r.most)));
}

const formula *number_below(lowering *l, poly rest, poly size) {
  return formula_and(l->mem, formula_nonnegative(l->mem, rest),
                     formula_positive(l->mem, poly_sub(l->mem, size, rest)));
}

poly number_named(lowering *l, domain d, poly p, range known) {
  if (poly_is_constant(p))
    return p;
  poly v = number_fresh(l, d, known);
  lower_require(l, number_equal(l, v, p));
  return v;
}

poly number_choice(lowering *l, domain d, const formula *condition, poly a, poly b) {
  if (formula_is_constant(condition) || poly_equal(a, b))
    return formula_is_true(condition) ? a : b;
  poly v = number_fresh(l, d, joined(number_range(l, a), number_range(l, b)));
  lower_require(l, formula_ite(l->mem, condition, number_equal(l, v, a), number_equal(l, v, b)));
  return v;
}

poly number_floor(lowering *l, poly p) {
  arena *mem = l->mem;
  if (poly_is_integer(p))
    return p;
  size_t known = poly_index(&l->quotients, p);
  if (known != NONE)
    return poly_variable(mem, (variable)known);
  range r = number_range(l, p);
  if (r.bounded)
    r = (range){.bounded = true,
                .least = rational_floor(mem, r.least),
                .most = rational_floor(mem, r.most)};
  if (r.bounded && rational_equal(r.least, r.most))
    return poly_constant(mem, r.least);
  poly q = number_fresh(l, DOMAIN_INT, r);
  poly_set_index(mem, &l->quotients, p, poly_as_variable(q));
  lower_require(l, number_below(l, poly_sub(mem, p, q), poly_integer(mem, 1)));
  return q;
}

poly number_quotient(lowering *l, poly p, rational divisor) {
  return number_floor(l, poly_scale(l->mem, p, rational_inverse(l->mem, divisor)));
}

poly number_remainder(lowering *l, poly p, rational divisor) {
  return poly_sub(l->mem, p, poly_scale(l->mem, number_quotient(l, p, divisor), divisor));
}

static poly shortened(lowering *l, domain d, poly p) {
  return p.len <= 1 && poly_degree(p) <= 1 ? p : number_named(l, d, p, number_range(l, p));
}

poly number_product(lowering *l, domain d, poly a, poly b) {
  if (a.len * b.len > LONGEST_PRODUCT || poly_degree(a) + poly_degree(b) > HIGHEST_DEGREE) {
    a = shortened(l, d, a);
    b = shortened(l, d, b);
  }
  return poly_mul(l->mem, a, b);
}

poly number_sum(lowering *l, domain d, summands list) {
  poly result = poly_collect(l->mem, list);
  return result.len > LONGEST_SUM ? shortened(l, d, result) : result;
}
