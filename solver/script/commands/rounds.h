/* The search for a verdict on Horn clauses, in rounds. Views that bring products or quantifiers are
 * tried only when a first, short round has failed. The sets of views then take turns, with more
 * patience in each round. */
#pragma once

#include "solver/script/job.h"

portfolio_result horn_verdict(arena *mem, job *j);
