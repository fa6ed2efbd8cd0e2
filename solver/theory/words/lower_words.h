/* The part of lowering that knows bit-vectors. A word of w bits is an integer up to multiples of
 * 2^w, so `+`, `-` and `*` are those of the integers. Other operations read it as a signed or an
 * unsigned number first (see wrap.h). */
#pragma once

#include "solver/theory/lower.h"

/* A variable in the range of the term's sort. */
poly word_fresh(lowering *l, const term *t);
/* For a literal or an operation. */
poly word_number(lowering *l, const term *t);
const formula *word_comparison(lowering *l, const term *t);
/* The word's value as an integer. */
poly word_reading(lowering *l, const term *t, bool is_signed);
