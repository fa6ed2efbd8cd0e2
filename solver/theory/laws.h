/* The part of lowering that knows theorems which would take induction to prove: those of powers,
 * of the gcd and of sizes (see helpers.h), what it is for x to be a power of b, and the
 * lowering's own `theorems`. */
#pragma once

#include "solver/theory/lower.h"

/* Adds their instances for each term in `lawful`, and for each pair of them. */
void laws_finish(lowering *l);
