/* Factors and divisors over Q. */
#pragma once

#include "algebra/polynomial/poly.h"

/* The irreducible factors of p, each as often as it divides p. Their product is p up to a constant.
 */
polys poly_factor(arena *mem, poly p);
/* Whether b, which is not 0, divides a. If so, `result` receives a / b. */
bool poly_divide(arena *mem, poly a, poly b, poly *result);
poly poly_derivative(arena *mem, poly p, variable v);
