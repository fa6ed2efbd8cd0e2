/* Cancelling what is known not to be 0. A map that divides by b keeps an equation only up to a
 * power of b, so the ideal of a cube's equations has that product, and not the equation. */
#pragma once

#include "lirr/formula/formula.h"

typedef struct {
  polys ideal;   /* each element is 0 wherever the literals and the given ideal hold */
  polys factors; /* some power of their product takes each element into the given ideal */
} saturation;

/* By the polynomials that a literal keeps from 0, other than `spared`. Those over the integers are
 * many and rarely divisors, so they are used only on request. What costs too much is left out. */
saturation saturation_of(arena *mem, polys ideal, formulas literals, const formula *spared,
                         bool with_integers);
