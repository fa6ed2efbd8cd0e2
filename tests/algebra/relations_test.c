#include "algebra/solvable/relations.h"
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
    arb_fmpz_poly_complex_roots(balls, f, 0, 128);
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
  for (int i = 0; i < 2; i++) {
    fmpz_poly_struct *f = owned_fmpz_poly(mem);
    fmpz_poly_set_str(f, i ? "3  -1 -370248451 1" : "3  -1 -1 1");
    PUSH(mem, chosen, f);
  }
  const fmpz_mat_struct *basis = multiplicative_relations(mem, chosen);
  CHECK(mem, fmpz_mat_nrows(basis) == 3);
  CHECK(mem, is_in_lattice(mem, basis, (slong[]){0, 41, 0, -1}));
  CHECK(mem, !is_in_lattice(mem, basis, (slong[]){0, 40, 0, -1}));
}

int main(void) {
  static const test tests[] = {{"the lattice matches a search", lattice_matches_search, 50},
                               {"a long relation is found", long_relation_is_found, 1}};
  return run_tests(tests, COUNT(tests));
}
