/* Finding a lemma's hints.
 *
 * What solvers handle badly, such as words, quotients and recursive functions, is replaced by
 * variables. That gives the lemma's *core*: its facts imply it, in plain arithmetic. The core is a
 * lemma of its own, so the query for the first lemma needs only to match terms. Products remain in
 * the core, and each case that needs them is one more lemma (see prover/explain.h). */
#pragma once

#include "solver/check/certificate/lemma.h"

/* Leaves the lemma PROOF_COMPLETE or PROOF_MISSED. */
void argue(certifier *c, lemma *l);
