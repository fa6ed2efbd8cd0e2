/* Eliminating existential variables in ordinary arithmetic, one model at a time (after Cooper, and
 * Loos and Weispfenning). For linear formulas there are finitely many results, so together they
 * are exact. A variable inside a product that no equation defines is fixed at its value. */
#pragma once

#include "lirr/formula/valuation.h"

/* A cube over `kept` that holds at the model and implies that f has a model. */
formulas project_at(arena *mem, const formula *f, const valuation *model, variables kept);

/* A formula over `kept` that f implies and that contradicts `opposed`, which shares no other
 * variable with f. If `opposed` is NULL, it is equivalent to f with the rest quantified.
 * NULL if it needs more than `most_cubes`, or if the prover cannot tell. */
const formula *formula_interpolate(arena *mem, const formula *f, const formula *opposed,
                                   variables kept, size_t most_cubes);

/* Each equation as two inequalities, so that a core can keep one of them. */
formulas cube_split_equations(arena *mem, formulas cube);
/* An equivalent cube without implied inequalities, and with pairs of them as equations. */
formulas cube_tidy(arena *mem, formulas cube);
