/* The program around a loop: what its calls do, and which of its states are reachable. */
#pragma once

#include "solver/script/commands/inquiry.h"

/* Gives each loop of a predicate its steps. They all share the search for the invariants that they
 * need, which has a counted effort. */
void context_complete(inquiry *q, subjects all);
