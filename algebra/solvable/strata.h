/* The solvable part of a transition ideal T within a space C of polynomials over X.
 *
 * S(0) = 0, and S(i+1) is the greatest subspace S of C in which each p has p' - v - q ∈ T for some
 * v ∈ S and some q in the algebra of S(i). The union of these strata is the simulation of the
 * solvable reflection.
 *
 * Take a Gröbner basis of T + ⟨z - q : q generates that algebra⟩ that eliminates X and X'. Then
 * the condition says that the normal form of p' - v lies in Q[Z]. Normal forms are linear, so each
 * step of the greatest fixed point is a kernel.
 *
 * Algorithms 1 and 2 of the paper. */
#pragma once

#include "algebra/ideal/subalgebra.h"
#include "algebra/solvable/transition.h"

typedef struct {
  polys components; /* a basis of the union, in the order of the strata */
  variables names;  /* one for each component */
  /* Over the names: the next value of each component. It is linear in its own stratum and
   * polynomial in the earlier ones. */
  polys witness;
  subalgebra algebra; /* of the components */
  polys domain;       /* all equations that T gives for the chosen components, over their names */
} strata;

/* `candidates` is a basis of C. It must have no constant term. */
strata strata_of(arena *mem, const transition_ideal *t, polys candidates);
