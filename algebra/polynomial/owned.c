#include "algebra/polynomial/owned.h"

#include "support/budget.h"

typedef struct {
  void *at;
  size_t count;
} array;

static void *owned_array(arena *mem, size_t count, size_t size, void (*release)(void *)) {
  array *a = NEW(mem, array);
  *a = (array){arena_zeroed(mem, count, size), count};
  arena_defer_if_intact(mem, release, a);
  return a->at;
}

static void release_fmpz(void *object) {
  const array *a = object;
  for (size_t i = 0; i < a->count; i++)
    fmpz_clear((fmpz *)a->at + i);
}

static void release_acb(void *object) {
  const array *a = object;
  for (size_t i = 0; i < a->count; i++)
    acb_clear((acb_ptr)a->at + i);
}

static void release_fmpz_mat(void *object) { fmpz_mat_clear(object); }
static void release_nmod_mat(void *object) { nmod_mat_clear(object); }
static void release_fmpz_poly(void *object) { fmpz_poly_clear(object); }
static void release_fmpq_poly(void *object) { fmpq_poly_clear(object); }
static void release_fmpz_poly_factor(void *object) { fmpz_poly_factor_clear(object); }
static void release_fmpz_factor(void *object) { fmpz_factor_clear(object); }

fmpz *owned_fmpz(arena *mem, size_t count) {
  return owned_array(mem, count, sizeof(fmpz), release_fmpz);
}

acb_ptr owned_acb(arena *mem, size_t count) {
  acb_ptr balls = owned_array(mem, count, sizeof(acb_struct), release_acb);
  for (size_t i = 0; i < count; i++)
    acb_init(balls + i);
  return balls;
}

/* FLINT takes a matrix in one piece, so the limits are consulted first. */
static void admit_matrix(arena *mem, size_t rows, size_t columns) {
  enum { LARGE = 1 << 16, MOST = 1 << 26 };
  if (rows * columns > MOST)
    too_large(mem, "a matrix has more than %d entries", MOST);
  work(mem, rows * columns);
  if (rows * columns > LARGE && !budget_admits(mem->budget, rows * columns * sizeof(fmpz)))
    unwind(mem, STOP_MEMORY);
}

fmpz_mat_struct *owned_fmpz_mat(arena *mem, size_t rows, size_t columns) {
  admit_matrix(mem, rows, columns);
  fmpz_mat_struct *matrix = NEW(mem, fmpz_mat_struct);
  fmpz_mat_init(matrix, (slong)rows, (slong)columns);
  fmpz_mat_zero(matrix); /* its pages count against the limit now, and not when it is cleared */
  arena_defer_if_intact(mem, release_fmpz_mat, matrix);
  return matrix;
}

nmod_mat_struct *owned_nmod_mat(arena *mem, size_t rows, size_t columns, mp_limb_t modulus) {
  admit_matrix(mem, rows, columns);
  nmod_mat_struct *matrix = NEW(mem, nmod_mat_struct);
  nmod_mat_init(matrix, (slong)rows, (slong)columns, modulus);
  arena_defer_if_intact(mem, release_nmod_mat, matrix);
  return matrix;
}

fmpz_poly_struct *owned_fmpz_poly(arena *mem) {
  fmpz_poly_struct *p = NEW(mem, fmpz_poly_struct);
  fmpz_poly_init(p);
  arena_defer_if_intact(mem, release_fmpz_poly, p);
  return p;
}

fmpq_poly_struct *owned_fmpq_poly(arena *mem) {
  fmpq_poly_struct *p = NEW(mem, fmpq_poly_struct);
  fmpq_poly_init(p);
  arena_defer_if_intact(mem, release_fmpq_poly, p);
  return p;
}

fmpz_poly_factor_struct *owned_fmpz_poly_factor(arena *mem) {
  fmpz_poly_factor_struct *factors = NEW(mem, fmpz_poly_factor_struct);
  fmpz_poly_factor_init(factors);
  arena_defer_if_intact(mem, release_fmpz_poly_factor, factors);
  return factors;
}

fmpz_factor_struct *owned_fmpz_factor(arena *mem) {
  fmpz_factor_struct *factors = NEW(mem, fmpz_factor_struct);
  fmpz_factor_init(factors);
  arena_defer_if_intact(mem, release_fmpz_factor, factors);
  return factors;
}
