/* Which way a loop moves its numbers, and how far. These facts are proved of one iteration, and
 * have a form that carries over to any number of them. */
#pragma once

#include "solver/summary/operator.h"

/* The body, with the signs that its products and changes have in ordinary arithmetic. LIRR does not
 * know that a square is not negative. */
relation relation_with_signs(arena *mem, const relation *body);

/* Bounds that guards keep. If each iteration that raises a term t starts at t ≥ a and ends at t ≤
 * b, then so does a run that raises t. The same holds of any bounds, for the iterations that change
 * t. The bounds may have the variables that the loop keeps. */
const formula *guarded_bounds(arena *mem, const relation *body);

/* Congruences between states that are `counter` iterations apart, at least one: the strides of the
 * changes, and the residues that an iteration starts from and leaves. */
const formula *strides_and_residues(arena *mem, const relation *body, poly counter);
