/* Integers that wrap around: the one form that bit-vectors and `mod 2^w` are both brought to.
 *
 * Sums and products stay unreduced until their value is observed. Then it is p - 2^w·c, for the
 * carry c that puts it in range; there is no carry where ranges show that none is needed. After
 * Zohar et al., "Bit-Precise Reasoning via Int-Blasting" (VMCAI 2022). */
#pragma once

#include "solver/theory/numbers.h"

struct word_theory {
  table wrapped; /* from what was wrapped to the variable for the result */
  table origins; /* the converse */
  terms unspelt; /* bitwise operations of which only bounds are known */
};

struct word_theory *word_theory(lowering *l);
/* Whether an integer `mod` by this number is taken for a wrap. */
bool wrap_is_meant(const lowering *l, rational modulus);
/* The number in the window that is congruent to p modulo the window's size. */
poly wrap(lowering *l, poly p, range window);
/* p is a multiple of the modulus. */
const formula *wrap_vanishes(lowering *l, poly p, rational modulus);
/* The two are the same word. */
const formula *wrap_equal(lowering *l, poly a, poly b, size_t width);
