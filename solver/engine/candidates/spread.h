/* Further candidate terms, for hints that are partial. A user writes a hint for a loop's head, and
 * a front end has put other predicates on the way round the loop. None of these is known to hold.
 */
#pragma once

#include "solver/horn/definition.h"

/* What the queries demand of their premises. And for the predicates that `given` lacks: what the
 * rules demand of them if the candidates are to hold, and what the rules pass on to them. Those
 * that have come the shortest way are first. */
definitions spread_candidates(arena *mem, term_store *store, rules all, definitions given);
