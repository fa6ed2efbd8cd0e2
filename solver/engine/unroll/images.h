/* The reachable states as a union of cubes, by images of the clauses until none is new. It ends
 * where runs are short, however many values their inputs can have. */
#pragma once

#include "solver/engine/engine.h"

/* Offers the union as a model, if it is complete soon and excludes the goal. */
void try_images(arena *mem, engine *e);
