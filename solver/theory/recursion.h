/* The part of lowering that knows recursive functions: an application is that of an unknown
 * function, and equals its definition, down to a depth. */
#pragma once

#include "solver/theory/lower.h"

void recursion_note(lowering *l, const term *application);
/* Unfolds the applications that are within the lowering's depth. */
void recursion_unfold(lowering *l);
/* Adds to the frontier that no application which is still folded is needed. */
void recursion_frontier(lowering *l);
