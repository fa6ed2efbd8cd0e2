/* The operations on bit-vectors, on concrete numbers, as SMT-LIB defines them. */
#pragma once

#include "algebra/polynomial/rational.h"
#include "parser/term.h"

/* The value of the OP_BITVECTOR term `t` at these values of its arguments. Words are unsigned. */
rational word_value(arena *mem, const term *t, rational a, rational b);
