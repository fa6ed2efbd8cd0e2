/* Rational numbers as immutable values. A `rational` is FLINT's fmpq; when its parts outgrow a
 * word, the arena that it was computed in owns them. */
#pragma once

#include "support/budget.h"
#include "support/vector.h"

#include <gmp.h>

#include <flint/fmpq.h>

typedef fmpq rational;

enum { RATIONAL_MAX_BITS = 1 << 23 };

/* n must fit in 62 bits. */
static inline rational rational_of(slong n) { return (rational){n, 1}; }

/* About what the integer holds on the heap: its limbs, GMP's header and that of malloc. */
static inline size_t integer_bytes(const fmpz *n) {
  enum { HEADERS = 32 };
  return COEFF_IS_MPZ(*n) ? HEADERS + sizeof(mp_limb_t) * mpz_size(COEFF_TO_PTR(*n)) : 0;
}

/* Takes over a value that FLINT has initialised. */
rational rational_adopt(arena *mem, fmpq value);
rational rational_copy(arena *mem, rational a);
rational rational_fraction(arena *mem, const fmpz_t numerator, const fmpz_t denominator);
rational rational_from_fmpz(arena *mem, const fmpz_t n);
rational rational_from_mpq(arena *mem, const mpq_t value);

static inline bool rational_is_zero(rational a) { return a.num == 0; }
static inline bool rational_is_one(rational a) { return a.num == 1 && a.den == 1; }
static inline bool rational_is_unit(rational a) {
  return (a.num == 1 || a.num == -1) && a.den == 1;
}
static inline bool rational_is_integer(rational a) { return a.den == 1; }
/* An integer that can be read from `num` directly. */
static inline bool rational_is_word(rational a) { return a.den == 1 && !COEFF_IS_MPZ(a.num); }
static inline rational rational_numerator(rational a) { return (rational){a.num, 1}; }
static inline rational rational_denominator(rational a) { return (rational){a.den, 1}; }

static inline int rational_sign(rational a) {
  return COEFF_IS_MPZ(a.num) ? fmpz_sgn(&a.num) : (a.num > 0) - (a.num < 0);
}

static inline int rational_compare(rational a, rational b) {
  if (rational_is_word(a) && rational_is_word(b))
    return (a.num > b.num) - (a.num < b.num);
  return fmpq_cmp(&a, &b);
}

static inline bool rational_equal(rational a, rational b) {
  return (a.num == b.num && a.den == b.den) ||
         (!(rational_is_word(a) && rational_is_word(b)) && fmpq_equal(&a, &b));
}

static inline bool fits_word(slong n) { return COEFF_MIN <= n && n <= COEFF_MAX; }

typedef void fmpq_operation(fmpq *, const fmpq *, const fmpq *);
rational rational_apply(arena *mem, fmpq_operation *operation, rational a, rational b);

static inline rational rational_add(arena *mem, rational a, rational b) {
  if (rational_is_word(a) && rational_is_word(b) && fits_word(a.num + b.num))
    return rational_of(a.num + b.num);
  return rational_apply(mem, fmpq_add, a, b);
}

static inline rational rational_sub(arena *mem, rational a, rational b) {
  if (rational_is_word(a) && rational_is_word(b) && fits_word(a.num - b.num))
    return rational_of(a.num - b.num);
  return rational_apply(mem, fmpq_sub, a, b);
}

static inline rational rational_mul(arena *mem, rational a, rational b) {
  slong product;
  if (rational_is_word(a) && rational_is_word(b) &&
      !__builtin_mul_overflow(a.num, b.num, &product) && fits_word(product))
    return rational_of(product);
  return rational_apply(mem, fmpq_mul, a, b);
}

static inline rational rational_neg(arena *mem, rational a) {
  return rational_sub(mem, rational_of(0), a);
}

/* b must not be zero. */
rational rational_div(arena *mem, rational a, rational b);
rational rational_inverse(arena *mem, rational a);
rational rational_abs(arena *mem, rational a);
rational rational_power(arena *mem, rational a, size_t exponent);
rational rational_two_to(arena *mem, size_t exponent);
/* The k with a = 2^k, or NONE. */
size_t rational_log2(rational a);
/* The remainder in (-|b|/2, |b|/2]. */
rational rational_balanced_mod(arena *mem, rational a, rational b);
rational rational_floor(arena *mem, rational a);
rational rational_ceil(arena *mem, rational a);
rational rational_round(arena *mem, rational a);
/* The remainder in [0, |b|), and its quotient: SMT-LIB's `mod` and `div`. */
rational rational_mod(arena *mem, rational a, rational b);
rational rational_quotient(arena *mem, rational a, rational b);
/* The non-negative generator of aZ + bZ, and of their intersection. */
rational rational_gcd(arena *mem, rational a, rational b);
rational rational_lcm(arena *mem, rational a, rational b);

size_t rational_bits(rational a);
uint64_t rational_hash(rational a);
/* "-7" or "2/3". */
const char *rational_string(arena *mem, rational a);

typedef VECTOR(rational) rationals;
rational *rationals_copy(arena *mem, const rational *values, size_t count);
bool rationals_have(rationals all, rational n);
/* Adds the values that the list lacks, and keeps it in descending order. */
void rationals_merge(arena *mem, rationals *sorted, rationals more);

/* FLINT keeps caches for each thread; a thread calls this last. */
void rational_thread_exit(void);
