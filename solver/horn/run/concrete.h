/* Runs of the rules themselves, by evaluation. Unlike those of the executor, they have the true
 * values of bitwise operations, functions and arrays. They guide guesses, and are never evidence.
 */
#pragma once

#include "solver/horn/rules/rule.h"
#include "solver/theory/evaluate.h"

/* Of one predicate. A state has a value for each parameter. */
typedef struct {
  const declaration *declaration;
  terms parameters;
  VECTOR(const value *) states;
  size_t most_visits; /* in a row, by one run */
} concrete_states;

typedef VECTOR(concrete_states) concrete_samples;

typedef struct {
  size_t runs;
  /* Unless 0, each run gives this value to one of its first integer inputs, and small ones to the
   * others. */
  slong favourite;
  slong largest; /* unless 0, inputs are those of small.h, with integers up to this */
  uint64_t seed;
  bool *reaches_goal; /* optional: it learns whether some state has met a query */
} concrete_plan;

/* For each predicate that some rule derives. */
concrete_samples concrete_run(arena *mem, term_store *store, rules all, concrete_plan plan);
/* A value of any sort, as the runs choose them. */
value concrete_guess(arena *mem, const sort *s, uint64_t *seed);
/* For terms over the parameters. */
evaluator concrete_evaluator(arena *mem, terms parameters, const value *state);
