#include "algebra/polynomial/rational.h"

#include "support/table.h"

static void release(void *value) { fmpq_clear(value); }

static size_t limbs(rational a) { return (size_t)(fmpz_size(&a.num) + fmpz_size(&a.den)); }

rational rational_adopt(arena *mem, fmpq value) {
  if (!COEFF_IS_MPZ(value.num) && !COEFF_IS_MPZ(value.den))
    return value;
  arena_defer(mem, release, arena_copy(mem, &value, sizeof value));
  arena_charge(mem, integer_bytes(&value.num) + integer_bytes(&value.den));
  size_t size = limbs(value);
  if (size > RATIONAL_MAX_BITS / FLINT_BITS)
    too_large(mem, "a number has more than %d bits", RATIONAL_MAX_BITS);
  /* A fraction has cost a gcd, which is far slower than a product. */
  size_t cost = size * (16 + smaller(size, 1024));
  mem->budget->spent += 10 + cost / (fmpz_is_one(&value.den) ? 256 : 16);
  return value;
}

rational rational_copy(arena *mem, rational a) {
  if (!COEFF_IS_MPZ(a.num) && !COEFF_IS_MPZ(a.den))
    return a;
  fmpq copy = {0, 1};
  fmpq_set(&copy, &a);
  return rational_adopt(mem, copy);
}

rational rational_fraction(arena *mem, const fmpz_t numerator, const fmpz_t denominator) {
  fmpq result = {0, 1};
  fmpq_set_fmpz_frac(&result, numerator, denominator);
  return rational_adopt(mem, result);
}

rational rational_from_fmpz(arena *mem, const fmpz_t n) {
  return rational_copy(mem, (rational){*n, 1});
}

rational rational_from_mpq(arena *mem, const mpq_t value) {
  fmpq result = {0, 1};
  fmpq_set_mpq(&result, value);
  return rational_adopt(mem, result);
}

rational rational_apply(arena *mem, fmpq_operation *operation, rational a, rational b) {
  work(mem, 4);
  fmpq result = {0, 1};
  operation(&result, &a, &b);
  return rational_adopt(mem, result);
}

rational rational_div(arena *mem, rational a, rational b) {
  if (rational_is_word(a) && rational_is_word(b) && a.num % b.num == 0)
    return rational_of(a.num / b.num);
  return rational_apply(mem, fmpq_div, a, b);
}

rational rational_inverse(arena *mem, rational a) { return rational_div(mem, rational_of(1), a); }

rational rational_abs(arena *mem, rational a) {
  return rational_sign(a) < 0 ? rational_neg(mem, a) : a;
}

rational rational_power(arena *mem, rational a, size_t exponent) {
  if (exponent == 0)
    return rational_of(1);
  rational half = rational_power(mem, a, exponent / 2);
  rational square = rational_mul(mem, half, half);
  return exponent % 2 ? rational_mul(mem, square, a) : square;
}

rational rational_two_to(arena *mem, size_t exponent) {
  return exponent < 60 ? rational_of((slong)1 << exponent)
                       : rational_power(mem, rational_of(2), exponent);
}

size_t rational_log2(rational a) {
  if (!rational_is_integer(a) || rational_sign(a) <= 0)
    return SIZE_MAX;
  return fmpz_val2(&a.num) + 1 == fmpz_bits(&a.num) ? fmpz_val2(&a.num) : SIZE_MAX;
}

rational rational_balanced_mod(arena *mem, rational a, rational b) {
  rational above = rational_mod(mem, a, b), below = rational_sub(mem, above, rational_abs(mem, b));
  return rational_sign(rational_add(mem, above, below)) > 0 ? below : above;
}

rational rational_floor(arena *mem, rational a) {
  if (rational_is_integer(a))
    return a;
  fmpq result = {0, 1};
  fmpz_fdiv_q(&result.num, &a.num, &a.den);
  return rational_adopt(mem, result);
}

rational rational_ceil(arena *mem, rational a) {
  return rational_is_integer(a) ? a : rational_add(mem, rational_floor(mem, a), rational_of(1));
}

rational rational_round(arena *mem, rational a) {
  return rational_floor(mem, rational_add(mem, a, (rational){1, 2}));
}

rational rational_mod(arena *mem, rational a, rational b) {
  rational size = rational_abs(mem, b);
  if (rational_is_word(a) && rational_is_word(size))
    return rational_of((a.num % size.num + size.num) % size.num);
  rational whole = rational_floor(mem, rational_div(mem, a, size));
  return rational_sub(mem, a, rational_mul(mem, whole, size));
}

rational rational_quotient(arena *mem, rational a, rational b) {
  return rational_div(mem, rational_sub(mem, a, rational_mod(mem, a, b)), b);
}

rational rational_gcd(arena *mem, rational a, rational b) {
  if (!rational_is_word(a) || !rational_is_word(b))
    return rational_apply(mem, fmpq_gcd, a, b);
  slong x = FLINT_ABS(a.num), y = FLINT_ABS(b.num);
  while (y) {
    slong remainder = x % y;
    x = y;
    y = remainder;
  }
  return rational_of(x);
}

rational rational_lcm(arena *mem, rational a, rational b) {
  return rational_abs(mem, rational_mul(mem, a, rational_div(mem, b, rational_gcd(mem, a, b))));
}

size_t rational_bits(rational a) { return fmpz_bits(&a.num) + fmpz_bits(&a.den) - 1; }

static uint64_t integer_hash(fmpz n) {
  return COEFF_IS_MPZ(n) ? fmpz_fdiv_ui(&n, 0x1fffffffffffffffu) : (uint64_t)n;
}

uint64_t rational_hash(rational a) { return hash_mix(integer_hash(a.num), integer_hash(a.den)); }

const char *rational_string(arena *mem, rational a) {
  size_t size = fmpz_sizeinbase(&a.num, 10) + fmpz_sizeinbase(&a.den, 10) + 3;
  return fmpq_get_str(arena_take(mem, size), 10, &a);
}

rational *rationals_copy(arena *mem, const rational *values, size_t count) {
  rational *copy = NEW_ARRAY(mem, rational, count);
  for (size_t i = 0; i < count; i++)
    copy[i] = rational_copy(mem, values[i]);
  return copy;
}

void rationals_merge(arena *mem, rationals *sorted, rationals more) {
  FOR_EACH (value, more) {
    size_t i = 0;
    while (i < sorted->len && rational_compare(sorted->at[i], *value) > 0)
      i++;
    if (i < sorted->len && rational_equal(sorted->at[i], *value))
      continue;
    PUSH(mem, *sorted, *value);
    for (size_t j = sorted->len - 1; j > i; j--)
      sorted->at[j] = sorted->at[j - 1];
    sorted->at[i] = *value;
  }
}

void rational_thread_exit(void) { flint_cleanup(); }

bool rationals_have(rationals all, rational n) {
  FOR_EACH (known, all)
    if (rational_equal(*known, n))
      return true;
  return false;
}
