/* Finding a lemma's hints: the facts on its terms, its core, and the cases of that. A clause that
 * solvers decide well gets only the laws of its recursive functions. */
#pragma once

#include "solver/check/certificate/lemma.h"

/* Leaves the lemma PROOF_COMPLETE or PROOF_MISSED. */
void argument_find(certifier *c, lemma *l);
