#include "algebra/solvable/roots.h"

#include "support/budget.h"

/* Whether so many bits isolate the roots. `start` is optional. */
static bool iterate(arena *mem, acb_ptr balls, const fmpz_poly_struct *f, acb_srcptr start,
                    slong bits) {
  if (bits > ROOTS_MAX_PRECISION)
    too_large(mem, "the eigenvalues need more than %d bits", ROOTS_MAX_PRECISION);
  slong degree = fmpz_poly_degree(f), steps = bits;
  work(mem, (uint64_t)(bits * degree) * 5);
  acb_ptr coefficients = owned_acb(mem, (size_t)degree + 1);
  for (slong i = 0; i <= degree; i++)
    acb_set_fmpz(coefficients + i, f->coeffs + i);
  if (_acb_poly_find_roots(balls, coefficients, start, degree + 1, steps, bits) < degree ||
      !_acb_poly_validate_real_roots(balls, coefficients, degree + 1, bits))
    return false;
  for (slong i = 0; i < degree; i++)
    if (arb_contains_zero(acb_imagref(balls + i)))
      arb_zero(acb_imagref(balls + i));
  return true;
}

void roots_isolate(arena *mem, acb_ptr balls, const fmpz_poly_struct *f) {
  for (slong bits = FLINT_BITS; !iterate(mem, balls, f, NULL, bits);)
    bits *= 2;
}

static slong accuracy_of(acb_srcptr balls, slong count) {
  slong least = WORD_MAX;
  for (slong i = 0; i < count; i++)
    least = FLINT_MIN(least, acb_rel_accuracy_bits(balls + i));
  return least;
}

/* Renumbers `finer` so that each ball encloses the same root as its place in `balls`. False if they
 * are too wide to tell. */
static bool align(acb_ptr finer, acb_srcptr balls, slong count) {
  for (slong i = 0; i < count; i++) {
    slong matches = 0, match = i;
    for (slong j = i; j < count; j++)
      if (acb_overlaps(finer + j, balls + i)) {
        matches++;
        match = j;
      }
    if (matches != 1)
      return false;
    acb_swap(finer + i, finer + match);
  }
  return true;
}

void roots_refine(arena *mem, acb_ptr balls, const fmpz_poly_struct *f, slong precision) {
  slong degree = fmpz_poly_degree(f);
  acb_ptr finer = owned_acb(mem, (size_t)degree);
  for (slong bits = precision + FLINT_BITS; accuracy_of(balls, degree) < precision; bits *= 2)
    if (iterate(mem, finer, f, balls, bits) && align(finer, balls, degree))
      _acb_vec_set(balls, finer, degree);
}
