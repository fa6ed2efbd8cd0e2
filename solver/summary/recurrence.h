/* The loop operator of Kincaid, Koh and Zhu (POPL 2023).
 *
 * Find the linear terms that the body keeps. If one iteration has linear(X' - X) ≥ p(kept terms),
 * then k iterations have linear(X' - X) ≥ k·p(kept terms). The first of them starts in the body's
 * precondition, and the last ends in its postcondition.
 *
 * From degree 2 on, p may also have terms that change by polynomials, such as counters. Then the
 * bound is the sum of its values (Kincaid, Cyphert, Breck and Reps, POPL 2018). */
#pragma once

#include "solver/summary/operator.h"

/* The precondition on the pre-state and the postcondition on the post-state. */
const formula *body_conditions(arena *mem, const relation *body, const loop_operator *op);
/* Holds after k iterations, at least one and at least as many as `op` says; k is existential. */
const formula *recurrence_summary(arena *mem, const relation *body, const loop_operator *op);
