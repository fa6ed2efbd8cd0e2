/* Quantifiers under an assignment. The assignment's values take the place of all that is free in
 * one, and decide.h is asked about what remains. */
#pragma once

#include "solver/theory/evaluate.h"

/* An evaluator that also settles quantifiers, where the prover can at little cost. */
evaluator settling_evaluator(arena *mem, const assignment *a);
/* Values of the bound variables that seem to make `t` true, as terms; none if none is soon found.
 */
terms settle_witnesses(evaluator *e, term_store *store, terms bound, const term *t);
/* What a total assignment makes of a declared function, at these arguments; NULL if unknown. */
const term *assigned_application(term_store *store, const assignment *a, const declaration *f,
                                 terms arguments);
