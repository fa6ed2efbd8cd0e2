/* Factoring over Q. */
#pragma once

#include "algebra/polynomial/poly.h"

/* The irreducible factors of p, each as often as it divides p. Their product is p up to a constant.
 */
polys poly_factor(arena *mem, poly p);
