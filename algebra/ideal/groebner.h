/* Reduced Gröbner bases over Q: Buchberger's algorithm with the Gebauer-Möller criteria and the
 * sugar strategy. Where coefficients swell, it starts again on the homogenized generators.
 *
 * The order has up to three blocks, each graded reverse lexicographic with later-made variables
 * greater: `first` is above `second`, which is above every other variable. */
#pragma once

#include "algebra/polynomial/poly.h"

typedef struct groebner groebner;

groebner *groebner_blocks(arena *mem, polys generators, variables first, variables second);
groebner *groebner_eliminating(arena *mem, polys generators, variables first);
groebner *groebner_graded(arena *mem, polys generators);

/* Stops at S-polynomials above that degree. What reduces to 0 is in the ideal, but not conversely.
 */
groebner *groebner_truncated(arena *mem, polys generators, size_t degree);

/* Primitive, in ascending order of leading monomials. */
polys groebner_polys(arena *mem, const groebner *g);
/* The elements that mention none of `removed`. They are a basis of the elimination ideal if
 * `removed` is the first block, or the first two. */
polys groebner_polys_without(arena *mem, const groebner *g, variables removed);
bool groebner_is_trivial(const groebner *g); /* the ideal holds 1 */

/* The monomials of that degree that no leading monomial divides, given all those of lower degree.
 */
monomials groebner_standard_monomials(arena *mem, groebner *g, variables of, monomials lower,
                                      size_t degree);

/* Linear in p, and 0 exactly on the ideal. p may have variables that the basis lacks. */
poly groebner_reduce(arena *mem, groebner *g, poly p);
polys groebner_reduce_all(arena *mem, groebner *g, polys list);
bool groebner_contains(arena *mem, groebner *g, poly p);
bool groebner_contains_all(arena *mem, groebner *g, polys list);
