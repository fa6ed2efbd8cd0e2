/* The reachable states as a union of cubes, by images of the clauses until none is new. It ends
 * where runs are short, however many values their inputs can have. */
#pragma once

#include "solver/engine/engine.h"

/* Takes an engine, and reports the union if it excludes the goal. */
attempt_body images_offer;
