#include "algebra/ideal/ideal.h"
#include "algebra/polynomial/factor.h"
#include "algebra/polynomial/span.h"
#include "tests/check.h"

/* Around the end of the machine word, where the fast paths hand over to FLINT. */
static rational random_rational(arena *mem, uint64_t *seed) {
  rational scale = rational_power(mem, rational_of(2),
                                  (size_t[]){0, 0, 31, 61, 62, 63, 130}[random_below(seed, 7)]);
  rational n = rational_add(mem, rational_mul(mem, scale, rational_of(random_between(seed, -2, 2))),
                            rational_of(random_between(seed, -3, 3)));
  return random_below(seed, 4) ? n : rational_div(mem, n, rational_of(random_between(seed, 1, 6)));
}

static void rationals_agree_with_flint(arena *mem, uint64_t *seed) {
  rational a = random_rational(mem, seed), b = random_rational(mem, seed);
  CHECK(mem, rational_equal(rational_add(mem, a, b), rational_apply(mem, fmpq_add, a, b)));
  CHECK(mem, rational_equal(rational_sub(mem, a, b), rational_apply(mem, fmpq_sub, a, b)));
  CHECK(mem, rational_equal(rational_mul(mem, a, b), rational_apply(mem, fmpq_mul, a, b)));
  CHECK(mem, rational_equal(rational_gcd(mem, a, b), rational_apply(mem, fmpq_gcd, a, b)));
  if (rational_is_zero(b))
    return;
  rational q = rational_quotient(mem, a, b), r = rational_mod(mem, a, b);
  CHECK(mem, rational_is_integer(q) && rational_sign(r) >= 0 &&
                 rational_compare(r, rational_abs(mem, b)) < 0);
  CHECK(mem, rational_equal(a, rational_add(mem, rational_mul(mem, q, b), r)));
}

static void evaluation_is_a_homomorphism(arena *mem, uint64_t *seed) {
  variables v = variables_fresh(mem, DOMAIN_REAL, 4);
  poly a = random_poly(mem, seed, v, 4, 6), b = random_poly(mem, seed, v, 3, 6);
  point x = random_point(mem, seed, v, 1000000), image = {0};
  rational at_a = poly_evaluate(mem, a, &x), at_b = poly_evaluate(mem, b, &x);
  CHECK(mem,
        rational_equal(poly_evaluate(mem, poly_sub(mem, a, b), &x), rational_sub(mem, at_a, at_b)));
  CHECK(mem,
        rational_equal(poly_evaluate(mem, poly_mul(mem, a, b), &x), rational_mul(mem, at_a, at_b)));
  polys map = random_polys(mem, seed, v, 2, v.len);
  substitution s = substitution_of(mem, v, map);
  for (size_t i = 0; i < v.len; i++)
    point_set(mem, &image, v.at[i], poly_evaluate(mem, map.at[i], &x));
  CHECK(mem, rational_equal(poly_evaluate(mem, poly_substitute(mem, a, &s), &x),
                            poly_evaluate(mem, a, &image)));
}

static void factors_multiply_back(arena *mem, uint64_t *seed) {
  polys parts = random_polys(mem, seed, variables_fresh(mem, DOMAIN_REAL, 3), 2, 2);
  if (poly_is_constant(parts.at[0]) || poly_is_constant(parts.at[1]))
    return;
  poly whole = poly_mul(mem, parts.at[0], parts.at[1]), product = poly_integer(mem, 1);
  polys factors = poly_factor(mem, whole);
  FOR_EACH (f, factors)
    product = poly_mul(mem, product, *f);
  CHECK(mem, factors.len >= 2 && poly_equal(poly_normal(mem, product), poly_normal(mem, whole)));
}

static void kernel_has_the_missing_rank(arena *mem, uint64_t *seed) {
  variables names = variables_fresh(mem, DOMAIN_REAL, 7);
  polys images = random_polys(mem, seed, variables_fresh(mem, DOMAIN_REAL, 2), 2, names.len);
  polys found = kernel(mem, polys_of_variables(mem, names), images);
  substitution s = substitution_of(mem, names, images);
  CHECK(mem, found.len + echelon_basis(mem, images).len == names.len);
  FOR_EACH (p, found)
    CHECK(mem, !poly_substitute(mem, *p, &s).len);
}

static void tidying_keeps_the_ideal(arena *mem, uint64_t *seed) {
  polys ideal = random_polys(mem, seed, variables_fresh(mem, DOMAIN_REAL, 4), 2, 2);
  polys padded = polys_join(mem, ideal, (polys){0});
  PUSH(mem, padded, poly_mul(mem, ideal.at[0], poly_shift(mem, ideal.at[1], rational_of(2))));
  polys tidy = ideal_tidy(mem, padded);
  CHECK(mem, ideal_equal(mem, tidy, ideal) && tidy.len <= 3);
}

int main(void) {
  static const test tests[] = {
      {"rationals agree with FLINT", rationals_agree_with_flint, 3000},
      {"evaluation is a homomorphism", evaluation_is_a_homomorphism, 300},
      {"factors multiply back", factors_multiply_back, 100},
      {"a kernel has the missing rank", kernel_has_the_missing_rank, 200},
      {"tidying keeps the ideal", tidying_keeps_the_ideal, 200},
  };
  return run_tests(tests, COUNT(tests));
}
