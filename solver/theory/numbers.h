/* The part of lowering that makes numbers: choices, quotients, names for long polynomials, and the
 * range that is known of each. */
#pragma once

#include "solver/theory/lower.h"

typedef struct {
  bool bounded;
  rational least, most;
} range;

/* `ranges` maps variables to ranges. */
range poly_range(arena *mem, poly p, const table *ranges);
static inline bool range_within(range inner, range outer) {
  return inner.bounded && rational_compare(inner.least, outer.least) >= 0 &&
         rational_compare(inner.most, outer.most) <= 0;
}
/* The values of a word. */
range word_range(arena *mem, size_t width, bool is_signed);

range number_range(const lowering *l, poly p);
/* A new variable. The caller sees to it that side conditions keep it in the range. */
poly number_fresh(lowering *l, domain d, range known);
const formula *number_equal(lowering *l, poly a, poly b);
const formula *number_within(lowering *l, poly p, range r);
/* 0 ≤ rest < size */
const formula *number_below(lowering *l, poly rest, poly size);
/* A variable that equals p, which is known to lie in the range. */
poly number_named(lowering *l, domain d, poly p, range known);
poly number_choice(lowering *l, domain d, const formula *condition, poly a, poly b);
poly number_floor(lowering *l, poly p);
/* `div` and `mod` by a positive number. */
poly number_quotient(lowering *l, poly p, rational divisor);
poly number_remainder(lowering *l, poly p, rational divisor);
/* These name their operands or result where the polynomial would be too long. */
poly number_product(lowering *l, domain d, poly a, poly b);
poly number_sum(lowering *l, domain d, summands list);
