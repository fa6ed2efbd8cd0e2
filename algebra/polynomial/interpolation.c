#include "algebra/polynomial/interpolation.h"

#include "algebra/polynomial/owned.h"

#define PRIME ((mp_limb_t)0x3fffffffffffffc7u)

static mp_limb_t residue_of(rational n, nmod_t modulus) {
  mp_limb_t denominator = fmpz_fdiv_ui(&n.den, PRIME), numerator = fmpz_fdiv_ui(&n.num, PRIME);
  return denominator > 1 ? nmod_div(numerator, denominator, modulus) : numerator;
}

static nmod_mat_struct *evaluation_matrix(arena *mem, tuples_of_numbers all, variables layout,
                                          monomials columns) {
  enum { SPARE_ROWS = 24 };
  size_t rows = smaller(all.len, 2 * columns.len + SPARE_ROWS);
  nmod_mat_struct *m = owned_nmod_mat(mem, rows, columns.len, PRIME);
  mp_limb_t *residues = NEW_ARRAY(mem, mp_limb_t, layout.len);
  for (size_t i = 0; i < rows; i++) {
    work(mem, 4 * columns.len);
    for (size_t v = 0; v < layout.len; v++)
      residues[v] = residue_of(all.at[i * all.len / rows][v], m->mod);
    for (size_t j = 0; j < columns.len; j++) {
      mp_limb_t product = 1;
      for (uint32_t k = 0; k < columns.at[j].degree; k++)
        product = nmod_mul(
            product, residues[variables_find(layout, monomial_factors(&columns.at[j])[k])], m->mod);
      nmod_mat_entry(m, i, j) = product;
    }
  }
  return m;
}

/* A column of the null space as a polynomial over Q; 0 if its coefficients are not small, which is
 * the mark of too few points. */
static poly lifted(arena *mem, const nmod_mat_struct *null, slong column, monomials columns) {
  enum { LARGEST_BITS = 44 };
  fmpz *numbers = owned_fmpz(mem, 2);
  fmpz_set_ui(numbers, PRIME);
  summands list = {0};
  for (size_t j = 0; j < columns.len; j++) {
    if (!nmod_mat_entry(null, j, column))
      continue;
    fmpq c = {0, 1};
    fmpz_set_ui(numbers + 1, nmod_mat_entry(null, j, column));
    bool found = fmpq_reconstruct_fmpz(&c, numbers + 1, numbers);
    c = rational_adopt(mem, c);
    if (!found || rational_bits(c) > LARGEST_BITS)
      return (poly){0};
    PUSH(mem, list, (summand){c, columns.at[j]});
  }
  return poly_normal(mem, poly_collect(mem, list));
}

polys interpolation_kernel(arena *mem, tuples_of_numbers points, variables layout,
                           monomials columns, size_t most) {
  polys equations = {0};
  nmod_mat_struct *m = evaluation_matrix(mem, points, layout, columns);
  nmod_mat_struct *null = owned_nmod_mat(mem, columns.len, columns.len, PRIME);
  work(mem, columns.len * columns.len * columns.len / 8);
  slong count = nmod_mat_nullspace(null, m);
  for (slong k = 0; k < count && equations.len < most; k++) {
    poly equation = lifted(mem, null, k, columns);
    if (equation.len)
      PUSH(mem, equations, equation);
  }
  return equations;
}
