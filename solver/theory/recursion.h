/* The part of lowering that knows recursive functions: an application is that of an unknown
 * function. Down to a depth, it equals its definition if its evaluation ends. That is known on the
 * function's domain (see law/termination/termination.h), and where each call that it makes ends.
 * Elsewhere its value is unspecified. */
#pragma once

#include "solver/theory/lower.h"

void recursion_note(lowering *l, const term *application);
/* Unfolds the applications that are within the lowering's depth. */
void recursion_unfold(lowering *l);
/* Adds to the frontier that no application which is still folded is needed. */
void recursion_frontier(lowering *l);
