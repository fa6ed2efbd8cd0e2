/* Polynomial equations: fitted to samples modulo a prime, then proved or discarded. */
#pragma once

#include "solver/engine/samples.h"

/* How many monomials a fit of that degree would need for predicate p. */
size_t fit_size(arena *mem, const engine *e, size_t p, size_t degree);

/* Among the equations up to `degree` that the samples satisfy, the greatest subspace that can be
 * proved inductive together with the facts. Predicates that need more than `most` monomials get the
 * highest degree that fits. */
lemma_sets fit_equations(arena *mem, const engine *e, const samples *known, size_t degree,
                         size_t most);
