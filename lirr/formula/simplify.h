/* Removing existential variables where that is exact and cheap. */
#pragma once

#include "lirr/formula/formula.h"

/* Equivalent to f with all variables but `kept` quantified. Variables that a conjunct defines are
 * substituted, and literals that an otherwise unused variable can satisfy are dropped. */
const formula *formula_simplify(arena *mem, const formula *f, variables kept);
/* Only the steps that LIRR justifies: a product is never put in an integer's place. */
const formula *formula_simplify_in_lirr(arena *mem, const formula *f, variables kept);

/* Formulas whose conjunction is f, and that have no variable in common but the `shared` ones. */
formulas formula_blocks(arena *mem, const formula *f, variables shared);

/* Substitutes the numeric variables that the equations of a cube define, and returns the rest.
 * `solved` is extended, and stays expressed in the variables that remain. */
const formula *cube_solve(arena *mem, const formula *cube, substitution *solved);
/* One pass of that, whose definitions `found` receives. The rest may define further variables. */
const formula *cube_solve_once(arena *mem, const formula *cube, substitution *found);
