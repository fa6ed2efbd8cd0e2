/* z3 unfolds a total for ever if it knows that its range is long. So a clause with totals up to a
 * numeral becomes an instance of a lemma that leaves that number open. */
#pragma once

#include "solver/check/certificate/lemma.h"

/* False if the claim, which is the lemma's statement in full, has no such total. */
bool ranges_open(certifier *c, lemma *l, const term *claim);
