/* The search for the proof of a core (see prover/explain.h). Each case that needs products or
 * integers becomes a lemma, and the core follows from those in linear arithmetic. */
#pragma once

#include "solver/check/certificate/core.h"

/* SEARCH_PROVED leaves `l` with the hints that it needs, which may be none. If some of them cannot
 * be stated, its proof is PROOF_MISSED. */
typedef enum { SEARCH_PROVED, SEARCH_FAILED, SEARCH_CUT_SHORT } search_outcome;
search_outcome prove_by_cases(core k, lemma *l, uint64_t ticks);
