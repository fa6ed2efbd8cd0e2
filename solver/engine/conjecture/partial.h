/* Candidates from the equations that only some of the reachable states satisfy. */
#pragma once

#include "solver/engine/engine.h"
#include "solver/engine/hints.h"

/* For each guard, the equations of the states on either side of it, as implications. */
lemma_sets partial_phase_equations(arena *mem, const engine *e, const samples *known,
                                   const hints *all, size_t degree);

/* A run that always makes the same choices often lies on the boundary of the reachable states. For
 * example, a run that increments a counter whenever it may gives the counter's upper bound. So each
 * equation p = 0 of such runs gives the candidates p ≥ 0 and p ≤ 0. */
lemma_sets partial_boundaries(arena *mem, const engine *e, const samples *known, size_t degree);
