/* The Kleene closure T* = T^0 ∩ T^1 ∩ T^2 ∩ ... of an ultimately solvable transition ideal: exactly
 * the equations that hold after any number of steps.
 *
 * Once the domain has settled and the eigenvalue 0 has died out, T^n is the invariant domain plus
 * X' = closed form. Eliminating n and the exponentials gives the intersection of all those; the
 * few earlier powers are intersected in one by one.
 *
 * Theorem 5.7 of the paper, with the elimination of its Algorithm 3. */
#pragma once

#include "algebra/solvable/closed_form.h"
#include "algebra/solvable/transition.h"

typedef struct {
  invariant_domain domain;
  polys next; /* the map, on that domain */
  closed_form form;
  size_t settled; /* from this n on, T^n is the domain and X' = the closed form */
} solution;

solution transition_solve(arena *mem, const transition_ideal *t);

/* The intersection of T^n for all n from `first` on: T* for 0, and T+ for 1. */
transition_ideal transition_closure(arena *mem, const transition_ideal *t, size_t first);
