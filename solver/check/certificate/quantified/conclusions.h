/* A hint cannot name a bound variable. So a clause that concludes (forall k. B) is proved from a
 * lemma that has k as a parameter, by induction on the range that B's guard gives k. Without such a
 * range, that lemma is a hint at the indices that the clause stores to, and the other cells are
 * left to the solver. */
#pragma once

#include "solver/check/certificate/lemma.h"

/* Gives the lemma hints that are instances of such new lemmas. True if it needs no others. */
bool conclusions_prove(certifier *c, lemma *l);
/* Whether the lemma's conclusion has a universal quantifier at its top, or in a conjunct. */
bool conclusion_is_quantified(certifier *c, const lemma *l);
