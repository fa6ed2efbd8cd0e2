#include "algebra/solvable/lattice.h"

#include "algebra/ideal/ideal.h"
#include "algebra/polynomial/factor.h"

/* The exponents of one factor in each member of a list, and a modulus if they count only so far. */
typedef struct {
  slong *exponents;
  slong modulus;
} column;

typedef VECTOR(column) columns;

static slong *add_column(arena *mem, columns *all, size_t length, slong modulus) {
  PUSH(mem, *all, (column){NEW_ARRAY(mem, slong, length), modulus});
  return LAST(*all).exponents;
}

/* A coprime base spares us from factoring the numbers. */
static void add_numbers(arena *mem, columns *all, rationals numbers) {
  fmpz_factor_struct *given = owned_fmpz_factor(mem), *base = owned_fmpz_factor(mem);
  fmpz *rest = owned_fmpz(mem, 1);
  FOR_EACH (c, numbers)
    for (int side = 0; side < 2; side++) {
      fmpz_abs(rest, side ? &c->den : &c->num);
      if (!fmpz_is_one(rest))
        _fmpz_factor_append(given, rest, 1);
    }
  fmpz_factor_refine(base, given);
  for (slong j = 0; j < base->num; j++) {
    slong *exponents = add_column(mem, all, numbers.len, 0);
    for (size_t i = 0; i < numbers.len; i++)
      exponents[i] = fmpz_remove(rest, &numbers.at[i].num, base->p + j) -
                     fmpz_remove(rest, &numbers.at[i].den, base->p + j);
  }
  slong *signs = add_column(mem, all, numbers.len, 2);
  for (size_t i = 0; i < numbers.len; i++)
    signs[i] = rational_sign(numbers.at[i]) < 0;
}

static void add_list(arena *mem, columns *all, polys list) {
  table places = {0};
  rationals constants = {0};
  for (size_t i = 0; i < list.len; i++) {
    rational constant = list.at[i].at[0].coefficient;
    polys factors = poly_factor(mem, list.at[i]);
    FOR_EACH (f, factors) {
      poly factor = poly_normal(mem, *f);
      constant = rational_div(mem, constant, factor.at[0].coefficient);
      size_t place = poly_index(&places, factor);
      if (place == NONE) {
        poly_set_index(mem, &places, factor, place = all->len);
        add_column(mem, all, list.len, 0);
      }
      assert(place < all->len);
      all->at[place].exponents[i]++;
    }
    PUSH(mem, constants, constant);
  }
  add_numbers(mem, all, constants);
}

/* The left kernel of the exponents, with one more row for each modulus. */
const fmpz_mat_struct *product_relations(arena *mem, const polys *lists, size_t count) {
  columns all = {0};
  for (size_t i = 0; i < count; i++)
    add_list(mem, &all, lists[i]);
  size_t length = lists[0].len, rows = length + count;
  fmpz_mat_struct *exponents = owned_fmpz_mat(mem, rows, all.len);
  for (size_t j = 0, extra = length; j < all.len; j++) {
    for (size_t i = 0; i < length; i++)
      fmpz_set_si(fmpz_mat_entry(exponents, (slong)i, (slong)j), all.at[j].exponents[i]);
    if (all.at[j].modulus)
      fmpz_set_si(fmpz_mat_entry(exponents, (slong)extra++, (slong)j), all.at[j].modulus);
  }
  work(mem, rows * rows * all.len);
  fmpz_mat_struct *hermite = owned_fmpz_mat(mem, rows, all.len);
  fmpz_mat_struct *transform = owned_fmpz_mat(mem, rows, rows);
  fmpz_mat_hnf_transform(hermite, transform, exponents);
  size_t rank = (size_t)fmpz_mat_rank(hermite);
  fmpz_mat_struct *relations = owned_fmpz_mat(mem, rows - rank, length);
  for (size_t i = rank; i < rows; i++)
    for (slong j = 0; j < (slong)length; j++)
      fmpz_set(fmpz_mat_entry(relations, (slong)(i - rank), j),
               fmpz_mat_entry(transform, (slong)i, j));
  reduce_lattice(relations, NULL);
  return relations;
}

polys lattice_binomials(arena *mem, const fmpz_mat_struct *basis, polys bases) {
  polys binomials = {0};
  for (slong i = 0; i < fmpz_mat_nrows(basis); i++) {
    poly sides[2] = {poly_integer(mem, 1), poly_integer(mem, 1)};
    for (size_t j = 0; j < bases.len; j++) {
      const fmpz *e = fmpz_mat_entry(basis, i, (slong)j);
      if (COEFF_IS_MPZ(*e) || FLINT_ABS(*e) > MONOMIAL_MAX_DEGREE)
        too_large(mem, "a polynomial has a degree above %d", MONOMIAL_MAX_DEGREE);
      poly power = poly_power(mem, bases.at[j], (size_t)FLINT_ABS(*e));
      sides[*e < 0] = poly_mul(mem, sides[*e < 0], power);
    }
    PUSH(mem, binomials, poly_sub(mem, sides[0], sides[1]));
  }
  return binomials;
}

polys lattice_ideal(arena *mem, polys binomials) {
  poly product = poly_integer(mem, 1);
  variables involved = polys_variables(mem, binomials);
  FOR_EACH (v, involved)
    product = poly_mul(mem, product, poly_variable(mem, *v));
  return binomials.len > 1 ? ideal_saturate(mem, binomials, product) : binomials;
}
