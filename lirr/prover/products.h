/* Conjunctions of polynomial literals, without Booleans, in ordinary arithmetic. This is
 * undecidable, so the answer may be UNKNOWN; the other two are exact.
 *
 * A cube over machine words is first tried modulo their size (see congruences.h). Then come its
 * equations (see equations.h). What remains goes to the linear solver with lemmas (see lemmas.h),
 * added where its model multiplies wrongly. */
#pragma once

#include "lirr/prover/record.h"

/* `rounds` limits the lemmas. On SATISFIABLE, `model` has values for the numeric variables. The
 * record is optional, and must be that of the cube. On UNSATISFIABLE it has concluded false. */
satisfiability products_decide(arena *mem, formulas cube, size_t rounds, point *model, record *r);
