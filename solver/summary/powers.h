/* The powers in a closed form: those of a rational number, and of a term that the loop keeps. */
#pragma once

#include "solver/summary/iterates.h"

/* The root of a field's polynomial of degree 1. */
rational power_base(arena *mem, const fmpz_poly_struct *linear);

/* What takes induction to see of the powers: their bounds, and the equations between them. A solver
 * that only unfolds their definition needs these to prove anything for all n. */
const formula *laws_of_powers(arena *mem, const relation *body, const iterates *all);

/* What a closed form adds to a summary. */
typedef struct {
  iterates iterates; /* the equations with powers; without a count, also the others that have n */
  poly count;        /* n, as a counter of the loop tells it; 0 if none does */
} power_equations;

power_equations power_equations_of(arena *mem, const relation *body, const iterates *all);
