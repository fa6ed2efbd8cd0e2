/* The n-th iterate of a solvable map, as polynomials in the initial state, in n, and in the
 * coordinates of the powers of its eigenvalues (see exponential.h).
 *
 * The iterates of a variable span a finite space, on which the map acts as t does on Q[t]/μ. For
 * each factor f^e of μ, t splits into a root s of f and a unipotent part 1 + u, so that
 * t^n = s^n Σ C(n, k) u^k there. Only rational arithmetic is needed.
 *
 * The first step of Algorithm 3 of the paper, by the Jordan-Chevalley decomposition. */
#pragma once

#include "algebra/ideal/groebner.h"
#include "algebra/solvable/relations.h"

typedef struct {
  polys values;                  /* one for each variable, valid from n = `delay` on */
  size_t delay;                  /* the multiplicity of the eigenvalue 0 */
  variable counter;              /* n */
  minimal_polynomials fields;    /* of the eigenvalues other than 0 and 1 */
  VECTOR(variables) coordinates; /* for each of them */
} closed_form;

/* The map sends state[i] to next[i]. It must be solvable modulo `domain`, an ideal that it keeps.
 */
closed_form closed_form_of(arena *mem, variables state, polys next, groebner *domain_ideal);
/* n, and then the coordinates. */
variables closed_form_parameters(arena *mem, const closed_form *c);
/* What the formulas give for a number n, even one below the delay. */
polys closed_form_at(arena *mem, const closed_form *c, size_t n);
