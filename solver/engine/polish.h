/* Makes a proof small and plain, so that people can read it and other solvers confirm it. */
#pragma once

#include "solver/engine/engine.h"

/* Equivalent lemmas, in smaller pieces and with fewer products. */
lemma_sets lemmas_readable(arena *mem, const horn_system *s, const formulas *lemmas);
/* Of inductive lemmas that exclude the goal, a small subset that still does both. */
lemma_sets lemmas_needed(arena *mem, const horn_system *s, const formulas *lemmas);
