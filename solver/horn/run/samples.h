/* Reachable states, from concrete runs. They guide guesses, and are never evidence. */
#pragma once

#include "algebra/polynomial/interpolation.h"
#include "solver/horn/run/executor.h"

/* Each has a value for each of a predicate's `pre`. */
typedef tuples_of_numbers states;

typedef struct {
  arena *mem;
  /* Makes many runs and keeps few states of each. Their inputs are small enough to serve as
   * exponents. */
  bool stays_small;
  executor executor;
  states *of; /* by predicate; distinct */
  table seen;
  size_t runs;
} samples;

/* `known` is optional: states of each predicate to start with. */
samples samples_new(arena *mem, const horn_system *s, const states *known);
/* Runs until each predicate has `wanted` states, for a time in proportion to that. Returns the
 * first run that has reached the goal, if there is one, in `mem`. */
trace samples_gather(arena *mem, samples *s, size_t wanted);
/* Those of the formulas that hold in all states of predicate p. */
formulas samples_filter(arena *mem, const samples *s, size_t p, formulas candidates);
