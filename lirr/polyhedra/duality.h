/* Motzkin's double description method, on vectors whose coordinates are monomials and 1.
 *
 * Read `zeros` as lines and `nonnegatives` as rays: they generate a cone. Its dual holds the
 * vectors whose inner product is 0 with each line and not negative with each ray. So the dual of a
 * polyhedron's constraints is its vertices and directions, and the dual of those is its facets. */
#pragma once

#include "lirr/polyhedra/polyhedron.h"

/* Minimal generators of the dual, within the span of `dimensions` and 1. It counts as too large
 * beyond `most` rays. */
polyhedron cone_dual(arena *mem, const polyhedron *generators, monomials dimensions, size_t most);
