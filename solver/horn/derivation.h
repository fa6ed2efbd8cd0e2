/* Counterexamples: from an engine's steps on a reduced system to values for the user's rules. */
#pragma once

#include "solver/horn/system.h"
#include "solver/theory/value.h"

/* A clause derives `values` from the results of earlier steps, one for each call. */
typedef struct {
  const clause *clause;
  const rational *values;
  const size_t *premises;
} step;

/* The last step derives the goal. */
typedef VECTOR(step) trace;

/* The same with a rule, and a value for each of `leaves`: its variables, then inner witnesses. */
typedef struct {
  const rule *rule;
  const terms *leaves;
  const value *values;
  const size_t *premises;
} inference;

typedef VECTOR(inference) derivation;

/* The longest derivation that is listed step by step. */
enum { MOST_STEPS = 1 << 22 };

/* The result is empty if no values could be found, as when the trace relies on a forgotten array.
 * It is still to be checked. */
derivation derivation_of(arena *mem, term_store *store, const horn_system *original,
                         const horn_system *reduced, trace steps);
