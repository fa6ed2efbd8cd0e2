/* Hands facts on from older boards to newer ones, so that one proof can use two abstractions.
 *
 * Such a fact is true, but need not be inductive with the newer board's views. So it is only a
 * candidate there, and a task keeps the inductive ones. That task also tries the views that are
 * conjectures. */
#pragma once

#include "solver/search/board.h"

extern const engine_kind inheritance_engine;

/* Adds that task for the board, unless one is still waiting to begin. */
void inheritance_schedule(arena *mem, board *b);
