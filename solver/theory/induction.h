/* Proofs of the laws of a script's own recursive functions. The induction is on one parameter, an
 * integer or an unsigned word, and its hypotheses are the law at the function's own calls. */
#pragma once

#include "solver/theory/lower.h"

/* The arguments of those calls. A call under a quantifier is left out. */
terms induction_calls(arena *mem, const declaration *f);
/* The order of an induction on integers or words, in which there is no endless descent. */
const term *induction_is_smaller(term_store *store, const term *a, const term *b);
bool induction_proves(arena *mem, const theorem *law);
