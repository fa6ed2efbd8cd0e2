/* The instances to which a premise under a universal quantifier is weakened. Any instances are
 * sound for a safe verdict. These are the ones that a proof about cells of an array needs. */
#pragma once

#include "solver/horn/rules/rule.h"

/* A few instances of the quantifier's body, at least one, at terms that the rule has. */
terms premise_instances(arena *mem, term_store *store, const rule *r, const term *quantifier);
