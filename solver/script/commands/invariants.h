/* Invariants without a query. */
#pragma once

#include "solver/script/job.h"

typedef struct {
  const bool *predicates;
  size_t degree;
  bool equations_only;
} invariant_request;

/* A definition for each predicate that is wanted. Together with invariants of the others, they have
 * passed the checker. At the time limit they are what was proved until then. */
definitions invariants_of(arena *mem, job *j, term_store *store, rules all,
                          const horn_system *system, invariant_request wanted);
/* Whether facts about a reduced system extend to an inductive model of the user's rules. */
bool facts_pass_checker(arena *mem, term_store *store, const problem *p, rules all,
                        const reduction *r, const formulas *facts);
/* The facts of an engine run as a definition; with `linear`, without those that have products. */
definition facts_definition(arena *mem, term_store *store, rules all, const predicate *p,
                            formulas facts, bool linear);
