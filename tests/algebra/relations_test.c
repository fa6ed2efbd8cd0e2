#include "algebra/solvable/relations.h"
#include "algebra/solvable/roots.h"
#include "tests/check.h"

#include <complex.h>

/* Each is FLINT's text for a polynomial: its length, two spaces, then its coefficients upwards. */
static const char *const fields[] = {
    "2  -2 1",   "2  -4 1",     "2  6 1",       "2  -3 2",      "2  1 1",          "3  1 0 1",
    "3  1 1 1",  "3  -1 -1 1",  "3  -2 0 1",    "3  2 -2 1",    "3  5 -6 5",       "3  1 -3 1",
    "3  1 -6 1", "4  -2 0 0 1", "4  -1 -1 0 1", "5  1 0 0 0 1", "5  1 -1 -1 -1 1",
};

static bool is_in_lattice(arena *mem, const fmpz_mat_struct *basis, const slong *vector) {
  slong rank = fmpz_mat_nrows(basis), columns = fmpz_mat_ncols(basis);
  fmpz_mat_struct *forms[2];
  for (int with = 0; with < 2; with++) {
    fmpz_mat_struct *rows = owned_fmpz_mat(mem, (size_t)rank + 1, (size_t)columns);
    for (slong j = 0; j < columns; j++) {
      for (slong i = 0; i < rank; i++)
        fmpz_set(fmpz_mat_entry(rows, i, j), fmpz_mat_entry(basis, i, j));
      fmpz_set_si(fmpz_mat_entry(rows, rank, j), with * vector[j]);
    }
    fmpz_mat_hnf(forms[with] = owned_fmpz_mat(mem, (size_t)rank + 1, (size_t)columns), rows);
  }
  return fmpz_mat_equal(forms[0], forms[1]);
}

/* Among small exponents, the lattice must hold exactly those whose product is 1 in floating point.
 */
static void lattice_matches_search(arena *mem, uint64_t *seed) {
  enum { RANGE = 2, MOST_ROOTS = 5 };
  minimal_polynomials chosen = {0};
  double complex roots[MOST_ROOTS];
  size_t count = 0, vectors = 1;
  for (size_t i = 0, next = random_below(seed, COUNT(fields)); i < 3;
       i++, next += 1 + random_below(seed, 7)) {
    fmpz_poly_struct *f = owned_fmpz_poly(mem);
    fmpz_poly_set_str(f, fields[next % COUNT(fields)]);
    size_t degree = (size_t)fmpz_poly_degree(f);
    if (count + degree > MOST_ROOTS)
      break;
    PUSH(mem, chosen, f);
    acb_ptr balls = owned_acb(mem, degree);
    roots_isolate(mem, balls, f);
    roots_refine(mem, balls, f, 128);
    for (size_t k = 0; k < degree; k++, vectors *= 2 * RANGE + 1)
      roots[count++] = arf_get_d(arb_midref(acb_realref(balls + k)), ARF_RND_NEAR) +
                       I * arf_get_d(arb_midref(acb_imagref(balls + k)), ARF_RND_NEAR);
  }
  const fmpz_mat_struct *basis = multiplicative_relations(mem, chosen);
  for (size_t code = 0; code < vectors; code++) {
    slong exponents[MOST_ROOTS] = {0};
    double complex product = 1;
    for (size_t k = 0, rest = code; k < count; k++, rest /= 2 * RANGE + 1) {
      exponents[k] = (slong)(rest % (2 * RANGE + 1)) - RANGE;
      product *= cpow(roots[k], (double)exponents[k]);
    }
    arena *scratch = arena_open(mem);
    CHECK(mem, is_in_lattice(scratch, basis, exponents) == (cabs(product - 1) < 1e-9));
    arena_close(scratch);
  }
}

/* The golden ratio to the power 41 has the minimal polynomial t² - L(41) t - 1. */
static void long_relation_is_found(arena *mem, uint64_t *seed) {
  (void)seed;
  minimal_polynomials chosen = {0};
  size_t larger_root[2];
  for (size_t i = 0; i < 2; i++) {
    fmpz_poly_struct *f = owned_fmpz_poly(mem);
    fmpz_poly_set_str(f, i ? "3  -1 -370248451 1" : "3  -1 -1 1");
    PUSH(mem, chosen, f);
    acb_ptr balls = owned_acb(mem, 2);
    roots_isolate(mem, balls, f);
    larger_root[i] = 2 * i + (size_t)arb_gt(acb_realref(balls + 1), acb_realref(balls));
  }
  const fmpz_mat_struct *basis = multiplicative_relations(mem, chosen);
  CHECK(mem, fmpz_mat_nrows(basis) == 3);
  for (slong power = 40; power <= 41; power++) {
    slong exponents[4] = {0};
    exponents[larger_root[0]] = power;
    exponents[larger_root[1]] = -1;
    CHECK(mem, is_in_lattice(mem, basis, exponents) == (power == 41));
  }
}

/* Of degree 1 or 2, and monic. */
static const fmpz_poly_struct *monic(arena *mem, const rational *lower, slong degree) {
  fmpz_poly_struct *f = owned_fmpz_poly(mem);
  fmpz_poly_set_coeff_si(f, degree, 1);
  for (slong i = 0; i < degree; i++)
    fmpz_poly_set_coeff_fmpz(f, i, &lower[i].num);
  return f;
}

/* a, ±√(a² + 1) and a ± i are all about as large. Only the square of the second has another name.
 */
static void close_roots_are_told_apart(arena *mem, uint64_t *seed) {
  rational a = rational_power(mem, rational_of(10), 150 + random_below(seed, 200));
  rational norm = rational_add(mem, rational_mul(mem, a, a), rational_of(1));
  minimal_polynomials chosen = {0};
  PUSH(mem, chosen, monic(mem, (rational[]){rational_neg(mem, a)}, 1));
  PUSH(mem, chosen, monic(mem, (rational[]){rational_neg(mem, norm), rational_of(0)}, 2));
  PUSH(mem, chosen, monic(mem, (rational[]){norm, rational_mul(mem, a, rational_of(-2))}, 2));
  const fmpz_mat_struct *basis = multiplicative_relations(mem, chosen);
  CHECK(mem, fmpz_mat_nrows(basis) == 2);
  CHECK(mem, is_in_lattice(mem, basis, (slong[]){0, 2, -2, 0, 0}));
  CHECK(mem, is_in_lattice(mem, basis, (slong[]){0, 2, 0, -1, -1}));
}

/* FLINT's exact count of real roots is the judge, and each ball must make the polynomial vanish. */
static void roots_are_enclosed(arena *mem, uint64_t *seed) {
  fmpz_poly_struct *any = owned_fmpz_poly(mem);
  for (slong i = random_between(seed, 1, 12); i >= 0; i--)
    fmpz_poly_set_coeff_si(any, i,
                           (2 * random_between(seed, -4, 3) + 1) *
                               ((slong)1 << random_below(seed, 2) * random_below(seed, 50)));
  fmpz_poly_factor_struct *factors = owned_fmpz_poly_factor(mem);
  fmpz_poly_factor(factors, any);
  const fmpz_poly_struct *f = factors->p;
  slong degree = fmpz_poly_degree(f), real = 0, precision = random_between(seed, 10, 500);
  acb_ptr balls = owned_acb(mem, (size_t)degree), at = owned_acb(mem, 1);
  roots_isolate(mem, balls, f);
  roots_refine(mem, balls, f, precision);
  for (slong i = 0; i < degree; i++) {
    acb_zero(at);
    for (slong k = degree; k >= 0; k--) {
      acb_mul(at, at, balls + i, 2 * precision);
      acb_add_fmpz(at, at, f->coeffs + k, 2 * precision);
    }
    CHECK(mem, acb_contains_zero(at) && acb_rel_accuracy_bits(balls + i) >= precision);
    for (slong k = 0; k < i; k++)
      CHECK(mem, !acb_overlaps(balls + i, balls + k));
    real += acb_is_real(balls + i);
  }
  CHECK(mem, real == fmpz_poly_num_real_roots(f));
}

int main(void) {
  static const test tests[] = {{"the lattice matches a search", lattice_matches_search, 50},
                               {"a long relation is found", long_relation_is_found, 1},
                               {"close roots are told apart", close_roots_are_told_apart, 2},
                               {"roots are enclosed", roots_are_enclosed, 200}};
  return run_tests(tests, COUNT(tests));
}
