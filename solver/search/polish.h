/* Makes a proof small, so that people can read it and other solvers confirm it. */
#pragma once

#include "solver/engine/engine.h"

/* Takes inductive lemmas that exclude the goal. Returns a small subset that still does both. */
lemma_sets polish_model(arena *mem, const horn_system *s, const formulas *lemmas);
