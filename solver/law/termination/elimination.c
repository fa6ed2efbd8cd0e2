#include "solver/law/termination/elimination.h"

#include <limits.h>
#include <stdlib.h>

static affine zeros(arena *mem, size_t length) {
  work(mem, 2 + length);
  return (affine){.at = NEW_ARRAY(mem, long, length), .len = length};
}

affine affine_constant(arena *mem, long constant) {
  affine x = zeros(mem, 1);
  x.at[0] = constant;
  return x;
}

affine affine_unknown(arena *mem, size_t number) {
  affine x = zeros(mem, number + 1);
  x.at[number] = 1;
  return x;
}

affine affine_add(arena *mem, affine x, long factor, affine y) {
  affine sum = zeros(mem, larger(x.len, y.len));
  for (size_t i = 0; i < sum.len; i++) {
    long product;
    if (__builtin_mul_overflow(factor, affine_at(y, i), &product) ||
        __builtin_add_overflow(affine_at(x, i), product, &sum.at[i]) || sum.at[i] == LONG_MIN)
      too_large(mem, "a number in the test of termination is too large");
  }
  return sum;
}

bool affine_is_constant(affine x) {
  for (size_t i = 1; i < x.len; i++)
    if (x.at[i])
      return false;
  return true;
}

static long common_divisor(long a, long b) { return b ? common_divisor(b, a % b) : labs(a); }

/* The coefficients lose their common divisor, and the constant is rounded down. */
static affine tightened(arena *mem, affine x) {
  long divisor = 0;
  for (size_t i = 1; i < x.len; i++)
    divisor = common_divisor(x.at[i], divisor);
  if (divisor <= 1)
    return x;
  affine result = zeros(mem, x.len);
  for (size_t i = 0; i < x.len; i++)
    result.at[i] = x.at[i] / divisor - (x.at[i] % divisor < 0);
  return result;
}

/* How many inequalities its elimination makes, or NONE if it does not occur. Larger coefficients
 * count extra, since the result then forgets that the unknown is an integer. */
static size_t cost_of(affines all, size_t number) {
  size_t lower = 0, upper = 0, large = 0;
  FOR_EACH (x, all) {
    lower += affine_at(*x, number) > 0;
    upper += affine_at(*x, number) < 0;
    large += labs(affine_at(*x, number)) > 1;
  }
  return lower + upper ? lower * upper * (large ? all.len : 1) : NONE;
}

static size_t cheapest_unknown(arena *mem, affines all) {
  size_t length = 0, best = 0, least = NONE;
  FOR_EACH (x, all)
    length = larger(length, x->len);
  work(mem, all.len * length / 4);
  for (size_t i = 1; i < length; i++) {
    size_t cost = cost_of(all, i);
    if (cost < least) {
      best = i;
      least = cost;
    }
  }
  return best;
}

static affines without_unknown(arena *mem, affines all, size_t number) {
  affines rest = {0};
  FOR_EACH (lower, all) {
    long rise = affine_at(*lower, number);
    if (!rise)
      PUSH(mem, rest, *lower);
    for (size_t i = 0; rise > 0 && i < all.len; i++) {
      long fall = -affine_at(all.at[i], number);
      if (fall > 0)
        PUSH(mem, rest,
             affine_add(mem, affine_add(mem, (affine){0}, fall, *lower), rise, all.at[i]));
    }
  }
  return rest;
}

bool affines_contradict(arena *mem, affines nonnegative) {
  for (;;) {
    affines open = {0};
    FOR_EACH (x, nonnegative)
      if (!affine_is_constant(*x))
        PUSH(mem, open, tightened(mem, *x));
      else if (affine_at(*x, 0) < 0)
        return true;
    if (!open.len)
      return false;
    nonnegative = without_unknown(mem, open, cheapest_unknown(mem, open));
  }
}
