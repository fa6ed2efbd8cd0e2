/* Bounds on what a loop adds to a variable when that depends on the residue of a counter. A count
 * of every fifth iteration grows by k/5 in k iterations, give or take 4/5. */
#pragma once

#include "algebra/polynomial/interpolation.h"
#include "solver/summary/operator.h"

/* Polynomials that are not negative between states that are `counter` iterations apart. */
polys periodic_bounds(arena *mem, const relation *body, poly counter);

/* Bounds that hold of these values of the pre-state, and of all that the loop makes of them. */
typedef struct {
  formulas overall;
  formulas by_residue; /* the same bounds for each residue, which makes them inductive */
} periodic_invariant;
periodic_invariant periodic_invariant_from(arena *mem, const relation *body,
                                           tuples_of_numbers starts);
