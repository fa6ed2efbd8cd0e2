/* The simplest things that a formula implies, and that a reader would not see in it at once. */
#pragma once

#include "lirr/formula/formula.h"

/* Bounds on each of the variables, their congruences, and the literals in a short f that hold in
 * all its cases. The effort is counted, and what was found until then is the result. */
formulas formula_simple_consequences(arena *mem, const formula *f, variables kept);
