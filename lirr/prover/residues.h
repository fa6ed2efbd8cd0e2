/* Refutation by trying each residue of each variable. It sees that x² + x is even. */
#pragma once

#include "lirr/formula/formula.h"

/* Whether the equations and congruences in f have no solution modulo that small number. The time
 * may be exponential in the number of variables. */
bool residues_refute(arena *mem, const formula *f, slong modulus);
