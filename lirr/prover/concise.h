/* An equivalent formula that says nothing twice: no conjunct or case follows from the rest, as far
 * as the prover can tell. Where either of two parts could go, the simpler one stays. */
#pragma once

#include "lirr/formula/formula.h"

/* The conjuncts of a formula that is equivalent to f wherever `context` holds, simplest first. Its
 * effort is counted. */
formulas formula_concise(arena *mem, const formula *f, const formula *context);
/* Whether it can prove with a counted effort that the premise implies the claim. */
bool formula_says_as_much(arena *mem, const formula *premise, const formula *claim);
