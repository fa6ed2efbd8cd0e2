/* Polynomials that seem to vanish on given points. They are found modulo a prime and lifted, so
 * they are guesses, and whoever relies on one must prove it. */
#pragma once

#include "algebra/polynomial/poly.h"

typedef VECTOR(const rational *) tuples_of_numbers;

/* A basis of such combinations of the monomials, or the first `most` of one. Each point has a value
 * for each variable of `layout`. */
polys interpolation_kernel(arena *mem, tuples_of_numbers points, variables layout,
                           monomials columns, size_t most);
