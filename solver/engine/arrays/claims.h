/* Candidate invariants of programs on arrays, fitted to runs on small random arrays.
 *
 * A claim says that an equation or a comparison holds for all indices in a region, as in
 * `a[k] = k² + n` for 0 ≤ k < i, or `a[k] ≤ a[l]` for k < l < i. Others have no index, and may
 * speak of sums over cells and of the script's own functions. None is known to hold. */
#pragma once

#include "solver/engine/arrays/miniature.h"
#include "solver/engine/candidates/demand.h"
#include "solver/horn/run/concrete.h"

/* What they may have besides the cells k and the numbers of the rules. */
typedef struct {
  bool has_pairs;   /* of indices */
  bool has_derived; /* sums, and the values that steps compute from cells */
} claims_reach;

typedef struct {
  miniature small;
  concrete_samples drawn;
  bool are_enough;    /* they have come to most predicates */
  bool reach_a_query; /* so the rules are probably not safe */
} array_runs;

typedef struct {
  const array_runs *runs;
  const char *prefix; /* of the names of helpers */
  const table *taken; /* the names that they may not have */
  claims_reach reach;
  bool is_for_reader; /* they are the answer, and not a means to a verdict */
} claims_question;

typedef struct {
  definitions all;
  demand_ranks ranks;
  bool *is_readable;  /* by claim: it says something of many states, and says it plainly */
  bool lacks_derived; /* with those in reach there would be more */
} array_claims;

/* Whether a predicate has an array with integer indices. */
bool claims_apply(arena *mem, rules all);
/* The names of the functions and of the variables that a problem has. */
table claims_taken_names(arena *mem, const problem *p, rules all);
array_runs claims_run(arena *mem, term_store *store, const problem *p, rules all, uint64_t seed);
/* They refer to nothing of the runs but the terms in the store. */
array_claims claims_of_arrays(arena *mem, term_store *store, const claims_question *q);
