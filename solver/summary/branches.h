/* What is known of a loop's body branch by branch, with no intersection of their ideals. */
#pragma once

#include "algebra/solvable/darboux.h"
#include "solver/summary/operator.h"

/* An ideal with the same reflection of this degree as the body's vanishing ideal.
 *
 * If some branch can be taken from almost every state, the reflection depends only on the equations
 * t' = r(X) that hold, and they are a subspace of those of that branch. */
transition_ideal reflectable_ideal(arena *mem, const relation *body, size_t degree);

/* A map for each branch, over the numeric pre-state. It unwinds if there are too many. */
path_maps branch_maps(arena *mem, const relation *body);
