/* Convex over-approximations of a formula, for proving. They are cheaper than its cone of
 * consequences, because cubes are joined as polyhedra, without products of their equations. */
#pragma once

#include "lirr/polyhedra/polyhedron.h"

/* Equations and inequalities over `kept` that f implies. */
polyhedron formula_hull(arena *mem, const formula *f, variables kept);

/* A disjunction of such polyhedra, one for each cube of f and with its kept Booleans; NULL if there
 * would be more than `most`. */
const formula *formula_cases(arena *mem, const formula *f, variables kept, size_t most);

/* Cubes whose disjunction f implies, each of them an implicant of f. False if there are more than
 * `most`. */
typedef VECTOR(formulas) cubes;
bool formula_cubes(arena *mem, const formula *f, size_t most, cubes *found);
