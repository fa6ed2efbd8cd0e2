/* The runs of a loop as a Horn system of their own. Each member of the loop gets a frozen copy of
 * the header's state at the start of the run, so an invariant of the header is a summary. */
#pragma once

#include "solver/horn/forest.h"

enum { FROZEN_HEADER = 0 };

/* The `pre` of FROZEN_HEADER is the header's `pre` and then its `post`. The loop's clauses have
 * one premise each; see calls.h. Without `may_be_empty`, a run has at least one iteration. */
horn_system frozen_system(arena *mem, const horn_system *s, const component *loop,
                          bool may_be_empty);
