/* What integrality adds to a polyhedron in LIRR.
 *
 * Some linear forms over the dimensions are known to be integers. Projected onto those forms, the
 * polyhedron has an integer hull, and the constraints of that hull hold. Its equations are enough
 * to find all equations, and need one integer point for each dimension; its facets need many.
 *
 * This is the cutting-plane closure of Kincaid, Koh and Zhu (POPL 2023). */
#pragma once

#include "lirr/polyhedra/polyhedron.h"

/* Constraints to add to `nonnegatives`, of which `positives` are strict.
 * Inequalities are among them only with `facets`. */
polyhedron integer_cuts(arena *mem, polys nonnegatives, polys positives, polys integer_forms,
                        bool facets);
