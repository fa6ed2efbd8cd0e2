#include "algebra/solvable/exponential.h"

#include "algebra/ideal/ideal.h"
#include "algebra/polynomial/span.h"
#include "algebra/solvable/lattice.h"

/* The monomials that have, in each field's coordinates, the degree that `model` has. */
static polys same_shape(arena *mem, const monomial *model, const variables *coordinates,
                        size_t count) {
  poly sum = poly_integer(mem, 1);
  for (size_t i = 0; i < count; i++) {
    poly all = {0};
    size_t degree = 0;
    FOR_EACH (w, coordinates[i]) {
      all = poly_add(mem, all, poly_variable(mem, *w));
      degree += monomial_exponent(model, *w);
    }
    sum = poly_mul(mem, sum, poly_power(mem, all, degree));
  }
  polys shape = {0};
  FOR_EACH (s, sum)
    PUSH(mem, shape, poly_summand(mem, rational_of(1), s->monomial));
  return shape;
}

/* Multiplies by the root: the coordinates for n become those for n + 1. */
static void advance(arena *mem, point *x, const fmpz_poly_struct *f, variables w) {
  rational lead = rational_from_fmpz(mem, f->coeffs + w.len);
  rational carry = rational_div(mem, point_get(x, LAST(w)), lead);
  for (size_t j = w.len; j-- > 0;) {
    rational lower = j ? point_get(x, w.at[j - 1]) : rational_of(0);
    rational folded = rational_mul(mem, carry, rational_from_fmpz(mem, f->coeffs + j));
    point_set(mem, x, w.at[j], rational_sub(mem, lower, folded));
  }
}

static polys vanishing_combinations(arena *mem, polys space, minimal_polynomials fields,
                                    const variables *coordinates) {
  arena *scratch = arena_open(mem);
  fmpz_mat_struct *values = owned_fmpz_mat(scratch, space.len, space.len);
  point x = {0};
  for (size_t i = 0; i < fields.len; i++)
    point_set(scratch, &x, coordinates[i].at[0], rational_of(1));
  for (size_t n = 0; n < space.len; n++) {
    rational *row = NEW_ARRAY(scratch, rational, space.len), content = rational_of(0);
    for (size_t j = 0; j < space.len; j++) {
      row[j] = poly_evaluate(scratch, space.at[j], &x);
      content = rational_gcd(scratch, content, row[j]);
    }
    for (size_t j = 0; j < space.len && !rational_is_zero(content); j++) {
      rational whole = rational_div(scratch, row[j], content);
      fmpz_set(fmpz_mat_entry(values, (slong)n, (slong)j), &whole.num);
    }
    for (size_t i = 0; i < fields.len; i++)
      advance(scratch, &x, fields.at[i], coordinates[i]);
  }
  fmpz_mat_struct *null = owned_fmpz_mat(scratch, space.len, space.len);
  polys found = {0};
  for (slong k = fmpz_mat_nullspace(null, values); k-- > 0;) {
    poly sum = {0};
    for (size_t j = 0; j < space.len; j++) {
      rational c = rational_from_fmpz(scratch, fmpz_mat_entry(null, (slong)j, k));
      sum = poly_add_scaled(scratch, sum, c, space.at[j]);
    }
    PUSH(scratch, found, sum);
  }
  found = echelon_basis(mem, found);
  arena_close(scratch);
  return found;
}

polys exponential_relations(arena *mem, minimal_polynomials fields, const variables *coordinates) {
  if (!fields.len)
    return (polys){0};
  variables roots = {0};
  for (size_t i = 0; i < fields.len; i++)
    APPEND(mem, roots, coordinates[i]);
  /* Here the coordinates stand in for the powers of the roots themselves. */
  polys basis =
      lattice_binomials(mem, multiplicative_relations(mem, fields), polys_of_variables(mem, roots));
  polys binomials = ideal_tidy(mem, lattice_ideal(mem, basis)), result = {0};
  table done = {0};
  FOR_EACH (binomial, binomials) {
    summands shapes = {0};
    FOR_EACH (s, *binomial) {
      polys shape = same_shape(mem, &s->monomial, coordinates, fields.len);
      FOR_EACH (m, shape)
        APPEND(mem, shapes, *m);
    }
    poly signature = poly_collect(mem, shapes);
    if (poly_index(&done, signature) != NONE)
      continue;
    poly_set_index(mem, &done, signature, 0);
    polys space = {0};
    FOR_EACH (s, signature)
      PUSH(mem, space, poly_summand(mem, rational_of(1), s->monomial));
    APPEND(mem, result, vanishing_combinations(mem, space, fields, coordinates));
  }
  return result;
}
