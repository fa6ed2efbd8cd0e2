/* Words as if they never wrapped. What holds of that program is only a guess at what holds of the
 * real one, but a good guess: Z → Z/2^w respects sums and products, so its equations usually
 * survive as congruences, at any width. */
#pragma once

#include "solver/horn/system.h"

/* With each carry 0, without the bounds of words, and with equations for their congruences. */
const formula *formula_unwrapped(arena *mem, const formula *f, rationals moduli);
horn_system system_unwrapped(arena *mem, const horn_system *s);
/* Generators of the ideal with integer coefficients, for reading as congruences. Their lattice is
 * saturated, so none is an integer multiple of another equation: modulo 2^w, 2p = 0 would say less
 * than p = 0. */
polys ideal_over_integers(arena *mem, polys ideal);
