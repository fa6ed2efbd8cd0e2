/* z3 unfolds a sum for ever if it knows that its range is long. So a clause with sums up to a large
 * numeral becomes an instance of a lemma that leaves that number open. */
#pragma once

#include "solver/check/certificate/lemma.h"

/* False if the claim, which is the lemma's statement in full, has no such sum or needs its end. */
bool ranges_open(certifier *c, lemma *l, const term *claim);
