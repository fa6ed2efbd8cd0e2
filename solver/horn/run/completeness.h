/* Up to which degree an ideal has all the equations of a predicate's reachable states.
 *
 * Modulo the ideal, each polynomial is a combination of standard monomials of at most its degree.
 * If the values of those monomials at reachable states are linearly independent, no combination
 * vanishes on all of them. Independence modulo a prime implies independence over Q, so this is a
 * proof, although the states come from random runs. */
#pragma once

#include "solver/horn/run/samples.h"

typedef struct {
  size_t degree;  /* 0 if nothing is known */
  bool is_open;   /* it stopped below the degree that it could afford, so more may be found */
  states witness; /* the states that it has used */
} completeness;

/* Each state that `exact` derives must be really reachable; see system_exact. The ideal is over the
 * predicate's `pre`. The effort is counted. */
completeness completeness_of(arena *mem, const horn_system *exact, size_t p, polys ideal,
                             size_t highest);
