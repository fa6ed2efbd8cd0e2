/* Polynomial equations: fitted to samples modulo a prime, then proved or discarded.
 *
 * After the guess-and-check method of Sharma et al. (ESOP 2013). */
#pragma once

#include "solver/engine/engine.h"

/* How many monomials a fit of that degree would need for predicate p. */
size_t fit_size(arena *mem, const engine *e, size_t p, size_t degree);

/* A basis of the equations that these states of p satisfy, modulo the facts. None is proved. The
 * degree is lowered until there are at most `most` monomials. */
polys fit_to_states(arena *mem, const engine *e, states all, size_t p, size_t degree, size_t most);

/* Among the equations up to `degree` that the samples satisfy, the greatest subspace that can be
 * proved inductive together with the facts. Predicates that need too many monomials get the
 * highest degree that fits. `lost_some` is set if that is not the whole space. */
lemma_sets fit_equations(arena *mem, const engine *e, const samples *known, size_t degree,
                         bool *lost_some);
