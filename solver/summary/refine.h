/* Refinement into phases, after Cyphert, Breck, Kincaid and Reps (POPL 2019).
 *
 * Split the body into cases, and ask which case can follow which. A run passes through the strongly
 * connected components of that graph in order, so each component is summarized alone. */
#pragma once

#include "solver/summary/operator.h"

/* NULL if the body has one phase only, or too many cases. */
const formula *refined_summary(arena *mem, const relation *body, const loop_operator *op);
