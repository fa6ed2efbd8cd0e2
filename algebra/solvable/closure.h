/* The Kleene closure T* = T^0 ∩ T^1 ∩ T^2 ∩ ... of an ultimately solvable transition ideal: exactly
 * the equations that hold after any number of steps.
 *
 * Once the domain has settled and the eigenvalue 0 has died out, T^n is the invariant domain plus
 * X' = closed form. Eliminating n and the exponentials gives the intersection of all those; the
 * few earlier powers are intersected in one by one.
 *
 * Theorem 5.7 of the paper, with the elimination of its Algorithm 3. */
#pragma once

#include "algebra/solvable/transition.h"

/* The intersection of T^n for all n from `first` on: T* for 0, and T+ for 1. */
transition_ideal transition_closure(arena *mem, const transition_ideal *t, size_t first);
