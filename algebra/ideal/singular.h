/* Polynomials in Singular's syntax, so that it can judge and be timed on the same work. */
#pragma once

#include "algebra/polynomial/poly.h"
#include "support/text.h"

/* A comma-separated list; variable number n is named vn. */
void singular_polys(text *out, polys list);

/* One line that declares the ring `r`, with a `dp` block for each of `blocks`, and the ideal `i`.
 */
const char *singular_problem(arena *mem, polys generators, const variables *blocks, size_t count);
