/* Splitting a formula into all its cases, by propagation and by trying each value of a variable
 * with few. It decides formulas over small ranges however they multiply and divide. */
#pragma once

#include "lirr/formula/formula.h"

/* Some values, and what is left of the formula under them. Returning false ends the splitting. */
typedef bool case_visitor(arena *mem, void *data, const point *x, const formula *rest);

/* Each model of f that has the `known` values of `given` agrees with some case, and is a model of
 * its rest. A case is visited once it gives values to `wanted`, if that is not empty, or cannot be
 * split further. */
bool formula_split(arena *mem, const formula *f, const point *known, variables given,
                   variables wanted, case_visitor *visit, void *data);
