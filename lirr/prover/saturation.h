/* Saturation of an ideal: cancelling factors that are known not to be 0. A loop that divides by b
 * preserves an equation p = 0 only up to a power of b. So the ideal of a cube's equations contains
 * b^k * p, but not p itself. */
#pragma once

#include "lirr/formula/formula.h"

typedef struct {
  polys ideal;   /* each element is 0 wherever the literals and the given ideal hold */
  polys factors; /* some power of their product takes each element into the given ideal */
} saturation;

/* Saturates the ideal by the polynomials that the literals, other than `spared`, imply to be
 * non-zero. Those over the integers are many and rarely divisors, so they are used only
 * `with_integers`. What costs too much is left out. */
saturation saturation_of(arena *mem, polys ideal, formulas literals, const formula *spared,
                         bool with_integers);
