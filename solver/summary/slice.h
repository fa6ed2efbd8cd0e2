/* The part of a loop's body that speaks of one number, such as the counter beside a checksum. */
#pragma once

#include "solver/summary/operator.h"

/* A weaker body, over the state variable at `place` and those that it is compared with and that the
 * `ideal` keeps. Each run of the loop is a run of that. */
relation relation_slice(arena *mem, const relation *body, polys ideal, size_t place);
