/* What a search has proved short of a verdict, as terms that the checker has passed. */
#pragma once

#include "solver/search/board.h"

/* All that the board's engines have published. */
lemma_sets proved_facts(arena *mem, board *b);
/* Facts about the reduced system, extended to the user's rules; NULL if they cannot be. They are
 * not yet checked. What the board's search assumes is among them. */
const knowledge *proved_as_terms(arena *mem, const board *b, const formulas *facts);
/* The same, or NULL unless they pass the checker within the ticks. */
const knowledge *proved_and_checked(arena *mem, const board *b, const formulas *facts,
                                    uint64_t ticks);
/* Whether the checker passes it, with true for each predicate of which it says nothing. */
bool proved_is_inductive(arena *mem, const problem *p, const knowledge *k);
/* The checker may find the board's facts far harder than the engine did. It gets some ticks, and
 * after them only those simpler ones are kept that are inductive by themselves. NULL if they do not
 * pass. `as_terms` is optional. */
lemma_sets proved_affordably(arena *mem, board *b, uint64_t ticks, const knowledge **as_terms);
/* The hints and the facts of a search whose tasks have ended, as far as they pass within the ticks.
 */
knowledge proved_by(arena *mem, const search *s, uint64_t ticks);
