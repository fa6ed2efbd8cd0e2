/* What to do when the simplex gives integer variables fractional values.
 *
 * Branching on variables alone can go on for ever, as it does on x = 2y, x = 2z + 1. So branches
 * are taken in the directions in which the polyhedron is bounded, the thinnest first. Once the
 * solution is integral in all of those, the rest is wide enough to hold a unit cube, whose centre
 * can be rounded (Bromberger, IJCAR 2018). Any integer form is a sound branch, so this is only
 * advice. */
#pragma once

#include "algebra/polynomial/substitution.h"
#include "lirr/simplex/simplex.h"

/* An integer form whose value at `solution` is fractional; or 0, after changing `solution` to an
 * integral one that keeps every bound. Later rounds try harder. */
poly branch_advise(arena *mem, const simplex *s, point *solution, size_t round);
