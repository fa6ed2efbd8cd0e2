/* Fourier-Motzkin elimination over the integers, for the few small inequalities that the test of
 * termination has. The audit relies on that test, so it shares nothing with the linear solver.
 *
 * Numbers are machine words. One that overflows makes the computation too large. */
#pragma once

#include "support/budget.h"
#include "support/vector.h"

/* A constant, and then a coefficient for each unknown. Those past its end are 0. */
typedef VECTOR(long) affine;
typedef VECTOR(affine) affines;

affine affine_constant(arena *mem, long constant);
/* Unknowns are numbered from 1. */
affine affine_unknown(arena *mem, size_t number);
/* x + factor * y */
affine affine_add(arena *mem, affine x, long factor, affine y);
bool affine_is_constant(affine x);
static inline long affine_at(affine x, size_t place) { return place < x.len ? x.at[place] : 0; }

/* True only if no integers make all of them non-negative. */
bool affines_contradict(arena *mem, affines nonnegative);
