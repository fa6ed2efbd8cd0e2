/* The part of lowering that knows what it is for x to be a power of b: x is 1 or a positive
 * multiple of b, and multiplying by b makes no difference. */
#pragma once

#include "solver/theory/lower.h"

/* Adds side conditions for each OP_IS_POWER that has been lowered, and for each pair of them. */
void powers_finish(lowering *l);
