/* Polynomial consequences modulo a number, for formulas over machine words.
 *
 * The equations and congruences of a cube generate an ideal of (Z/m)[X]. Its strong Gröbner
 * basis is cut off at a degree and a size, which can only leave consequences out. */
#pragma once

#include "lirr/formula/formula.h"

/* Whether the cube has a product in a congruence, or beside a carry. */
bool cube_is_modular(formulas cube);
/* Congruences that the cube implies: of each literal that has a product and a modulus, to a simpler
 * polynomial. False if one of them contradicts its literal. */
const formula *congruences_of(arena *mem, formulas cube);
