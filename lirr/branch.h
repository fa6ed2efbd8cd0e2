/* What to do when the simplex gives integer variables fractional values.
 *
 * Branching on variables alone can go on for ever, as it does on x = 2y, x = 2z + 1. A unimodular
 * change of coordinates turns each equation into one that fixes a single coordinate, and branching
 * on coordinates settles such cases at once. Tight inequalities can be treated in the same way
 * (Dillig, Dillig and Aiken, 2009). Any integer form is a sound branch, so this is only advice. */
#pragma once

#include "algebra/substitution.h"
#include "lirr/simplex.h"

/* An integer form whose value at `solution` is fractional. `round` varies the choice. */
poly branch_choose(arena *mem, const simplex *s, const point *solution, size_t round);

/* Looks for a unit cube within the bounds, and rounds its centre (Bromberger and Weidenbach, 2016).
 * On success, `solution` keeps every bound and is integral. */
bool branch_round(arena *mem, const simplex *s, point *solution);
