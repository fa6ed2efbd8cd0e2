#include "algebra/solvable/relations.h"

#include "algebra/solvable/lattice.h"
#include "algebra/solvable/roots.h"
#include "support/budget.h"

#include <math.h>

typedef struct {
  minimal_polynomials fields;
  size_t count; /* of roots */
  acb_ptr balls;
  double *heights; /* for each root, a bound on its absolute logarithmic height, in bits */
} roots;

static size_t degree_of(const fmpz_poly_struct *f) { return (size_t)fmpz_poly_degree(f); }

static fmpz *entry(const fmpz_mat_struct *matrix, size_t row, size_t column) {
  return fmpz_mat_entry(matrix, (slong)row, (slong)column);
}

static fmpz_mat_struct *submatrix(arena *mem, const fmpz_mat_struct *matrix, size_t first_row,
                                  size_t rows, size_t columns) {
  fmpz_mat_struct *part = owned_fmpz_mat(mem, rows, columns);
  for (size_t i = 0; i < rows; i++)
    _fmpz_vec_set(entry(part, i, 0), entry(matrix, first_row + i, 0), (slong)columns);
  return part;
}

static const fmpz_mat_struct *rational_relations(arena *mem, minimal_polynomials fields) {
  polys numbers = {0};
  FOR_EACH (f, fields)
    PUSH(mem, numbers,
         poly_constant(mem,
                       rational_neg(mem, rational_fraction(mem, (*f)->coeffs, (*f)->coeffs + 1))));
  return product_relations(mem, &numbers, 1);
}

static roots roots_of(arena *mem, minimal_polynomials fields) {
  roots r = {.fields = fields};
  FOR_EACH (f, fields)
    r.count += degree_of(*f);
  r.heights = NEW_ARRAY(mem, double, r.count);
  r.balls = owned_acb(mem, r.count);
  fmpz *norm = owned_fmpz(mem, 1);
  size_t next = 0;
  FOR_EACH (f, fields) {
    roots_isolate(mem, r.balls + next, *f);
    fmpz_poly_2norm(norm, *f); /* rounded down; Landau: the true norm bounds Mahler's measure */
    for (size_t i = 0; i < degree_of(*f); i++)
      r.heights[next++] = (double)fmpz_bits(norm) / (double)degree_of(*f);
  }
  return r;
}

static double log2_factorial(size_t n) {
  double sum = 0;
  for (size_t i = 2; i <= n; i++)
    sum += log2((double)i);
  return sum;
}

/* Bits that bound the entries of some basis: m^(m-1) ω (h/η)^(m-1), where the splitting field has
 * degree at most D, ω ≤ 2D² roots of unity, and no other height below η = 2 / (D log³ 3D), by
 * Voutier (1996). The bound below is generous throughout. */
static slong basis_bound_bits(const roots *r) {
  double degree_bits = 1, height = 1, m = (double)r->count;
  FOR_EACH (f, r->fields)
    degree_bits += log2_factorial(degree_of(*f));
  for (size_t i = 0; i < r->count; i++)
    height = fmax(height, r->heights[i]);
  double ratio_bits = log2(height) + degree_bits + 3 * log2(degree_bits + 2);
  return (slong)ceil((m - 1) * (log2(m) + ratio_bits) + 2 * degree_bits + 2);
}

static void refine(arena *mem, roots *r, slong precision) {
  acb_ptr next = r->balls;
  FOR_EACH (f, r->fields) {
    roots_refine(mem, next, *f, precision);
    next += degree_of(*f);
  }
}

/* If the product is not 1, it differs from 1 by 2^-(d(h + 1)) or more. Its degree d is at most the
 * number of ways to permute the exponents among conjugates. */
static double separation_bits(const roots *r, const fmpz *exponents) {
  double degree_bits = 0, height = 0;
  size_t first = 0;
  FOR_EACH (f, r->fields) {
    for (size_t i = 0; i < degree_of(*f); i++) {
      size_t repeats = 0;
      for (size_t j = 0; j <= i; j++)
        repeats += fmpz_equal(exponents + first + i, exponents + first + j) != 0;
      degree_bits += log2((double)(i + 1) / (double)repeats);
      height += fabs(fmpz_get_d(exponents + first + i)) * r->heights[first + i];
    }
    first += degree_of(*f);
  }
  return 1.01 * exp2(degree_bits) * (height + 1) + 8;
}

static bool is_relation(arena *mem, roots *r, slong precision, const fmpz *exponents) {
  double needed = separation_bits(r, exponents);
  acb_ptr product = owned_acb(mem, 2), power = product + 1;
  for (;; precision *= 2) {
    if (precision > ROOTS_MAX_PRECISION) /* exact roots are never refined */
      too_large(mem, "relations among the eigenvalues need more than %d bits", ROOTS_MAX_PRECISION);
    refine(mem, r, precision);
    acb_one(product);
    for (size_t i = 0; i < r->count; i++) {
      acb_pow_fmpz(power, r->balls + i, exponents + i, precision);
      acb_mul(product, product, power, precision);
    }
    acb_sub_ui(product, product, 1, precision);
    if (!acb_contains_zero(product))
      return false;
    acb_abs(acb_realref(power), product, precision);
    arb_get_mag(arb_radref(acb_imagref(power)), acb_realref(power));
    if (needed < ROOTS_MAX_PRECISION &&
        mag_cmp_2exp_si(arb_radref(acb_imagref(power)), -(slong)needed) < 0)
      return true;
  }
}

/* Rounds 2^scale x to an integer within 2 of it; false if the ball is too wide for that. */
static bool round_scaled(fmpz *result, arb_t x, slong scale) {
  arb_mul_2exp_si(x, x, scale);
  if (!arb_is_finite(x) || mag_cmp_2exp_si(arb_radref(x), 0) > 0)
    return false;
  arf_get_fmpz(result, arb_midref(x), ARF_RND_NEAR);
  return true;
}

/* Rows (unit vector, scaled log θ) and (0, scaled 2πi), or NULL if the balls are too wide. */
static fmpz_mat_struct *logarithm_lattice(arena *mem, acb_srcptr balls, size_t count, slong scale,
                                          slong precision) {
  fmpz_mat_struct *lattice = owned_fmpz_mat(mem, count + 1, count + 2);
  acb_ptr value = owned_acb(mem, 1);
  for (size_t i = 0; i < count; i++) {
    acb_log(value, balls + i, precision); /* real roots have an exact zero imaginary part */
    fmpz_one(entry(lattice, i, i));
    if (!round_scaled(entry(lattice, i, count), acb_realref(value), scale) ||
        !round_scaled(entry(lattice, i, count + 1), acb_imagref(value), scale))
      return NULL;
  }
  arb_const_pi(acb_realref(value), precision);
  return round_scaled(entry(lattice, count, count + 1), acb_realref(value), scale + 1) ? lattice
                                                                                       : NULL;
}

/* How many leading rows span every lattice vector that is shorter than 2^bits. The squared
 * Gram-Schmidt lengths are ratios of the Gram matrix's leading minors. */
static size_t short_rank(arena *mem, const fmpz_mat_struct *lattice, slong bits) {
  size_t rank = (size_t)fmpz_mat_nrows(lattice);
  fmpz_mat_struct *gram = owned_fmpz_mat(mem, rank, rank);
  fmpz *bound = owned_fmpz(mem, 1), *minors = owned_fmpz(mem, rank + 1);
  fmpz_mat_gram(gram, lattice);
  fmpz_one(minors);
  for (size_t k = 1; k <= rank; k++)
    fmpz_mat_det(minors + k, submatrix(mem, gram, 0, k, k));
  for (; rank; rank--) {
    fmpz_mul_2exp(bound, minors + rank - 1, (ulong)(2 * bits));
    if (fmpz_cmp(minors + rank, bound) <= 0)
      break;
  }
  return rank;
}

static const fmpz_mat_struct *algebraic_relations(arena *mem, minimal_polynomials fields) {
  roots r = roots_of(mem, fields);
  /* Rounding adds at most 4m times the largest exponent to each of the last two columns. */
  slong bits = basis_bound_bits(&r) + (slong)FLINT_BIT_COUNT(8 * r.count);
  for (slong scale = 2 * bits + 32;; scale *= 2) {
    slong precision = scale + 64;
    refine(mem, &r, precision);
    fmpz_mat_struct *lattice = logarithm_lattice(mem, r.balls, r.count, scale, precision);
    if (!lattice)
      continue;
    reduce_lattice(lattice, NULL);
    size_t rank = short_rank(mem, lattice, bits), verified = 0;
    if (rank > r.count)
      continue;
    while (verified < rank && is_relation(mem, &r, precision, entry(lattice, verified, 0)))
      verified++;
    if (verified == rank)
      return submatrix(mem, lattice, 0, rank, r.count);
  }
}

const fmpz_mat_struct *multiplicative_relations(arena *mem, minimal_polynomials fields) {
  FOR_EACH (f, fields)
    if (degree_of(*f) > 1)
      return algebraic_relations(mem, fields);
  return rational_relations(mem, fields);
}
