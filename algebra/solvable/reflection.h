/* The reflection of a transition ideal: its best solvable, or ultimately solvable, abstraction
 * among all simulations up to a degree. Every other such abstraction factors through it.
 *
 * Section 4 of the paper: Theorem 4.1, and Lemmas 4.3 and 4.4. */
#pragma once

#include "algebra/solvable/transition.h"

typedef struct {
  /* The reflection as the paper defines it: a polynomial over the concrete pre-state for each
   * variable, in the order of the strata. The ideal lists its recurrences first. */
  polys simulation;
  transition_ideal abstraction;
  size_t recurrences;
  /* The same without the components that are polynomials in the others. */
  polys core_simulation;
  transition_ideal core;
} reflection;

reflection reflection_of(arena *mem, const transition_ideal *t, size_t degree, bool ultimate);
