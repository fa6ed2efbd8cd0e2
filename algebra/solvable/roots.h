/* Balls around the complex roots of an irreducible polynomial.
 *
 * Durand and Kerner's iteration gains about a bit a step until it has told a cluster of roots
 * apart. arb_fmpz_poly_complex_roots doubles its precision after a fixed number of steps, so its
 * time is exponential in the bits that two roots share. Here the steps grow with the precision. */
#pragma once

#include "algebra/polynomial/owned.h"

enum { ROOTS_MAX_PRECISION = 1 << 24 };

/* Sets one ball for each root. The balls are disjoint. That of a real root is real, and no other
 * meets the real line. */
void roots_isolate(arena *mem, acb_ptr balls, const fmpz_poly_struct *f);
/* Shrinks those balls, each around its own root, to so many bits of relative accuracy. No root may
 * be 0. */
void roots_refine(arena *mem, acb_ptr balls, const fmpz_poly_struct *f, slong precision);
