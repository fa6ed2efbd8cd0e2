/* Makes a proof small and plain, so that people can read it and other solvers confirm it. */
#pragma once

#include "solver/engine/engine.h"

/* Takes inductive lemmas that exclude the goal. It breaks them into smaller pieces with fewer
 * products, and returns a small subset of those that still does both. */
lemma_sets polish_model(arena *mem, const horn_system *s, const formulas *lemmas);
