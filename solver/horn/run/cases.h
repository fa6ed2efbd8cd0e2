/* A rule as its ways through the code. A front end may write a whole loop body as one rule, with a
 * Boolean variable for each block and equations that hold only in their block. Each case of such a
 * rule is a conjunction, which can be run (see straight.h). */
#pragma once

#include "solver/horn/rules/rule.h"

/* They derive the same. A rule with too many cases stays as it is. */
rules cases_of(arena *mem, term_store *store, rules all);
