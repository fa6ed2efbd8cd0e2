/* A law that is needed at a bound variable is stated for all values of the parameters that
 * the variable is in. Its proof is the law's own induction, on that statement. */
#pragma once

#include "solver/check/certificate/lemma.h"

/* A hint without the `bound` variables that implies the instance. NULL if solvers need no such
 * hint, or if the lemma's induction is on a parameter that has one of them. */
const term *closure_of(certifier *c, const term *instance, terms bound);
