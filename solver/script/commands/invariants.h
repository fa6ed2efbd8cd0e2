/* Invariants without a query. */
#pragma once

#include "solver/script/job.h"

/* A definition for each predicate that `wanted` marks. Each is proved inductive on the reduced
 * system, together with invariants of the others. */
definitions invariants_of(arena *mem, job *j, term_store *store, rules all,
                          const horn_system *system, const bool *wanted, size_t degree);

/* The facts of an engine run as a definition; with `linear`, without those that have products. */
definition facts_definition(arena *mem, term_store *store, rules all, const predicate *p,
                            formulas facts, bool linear);
