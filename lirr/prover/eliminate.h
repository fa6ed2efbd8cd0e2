/* Quantifier elimination as far as it keeps a formula readable. A variable goes if an equation
 * defines it, or if its bounds can be paired off exactly (Fourier and Motzkin). No new cases are
 * made up for it, so other variables stay. */
#pragma once

#include "lirr/formula/formula.h"

/* Equivalent to f with all variables but `kept` quantified. Its effort is counted. */
const formula *formula_eliminate(arena *mem, const formula *f, variables kept);
/* The same, with new cases that remove the variables of a linear part. It may be far longer. */
const formula *formula_eliminate_by_cases(arena *mem, const formula *f, variables kept);
