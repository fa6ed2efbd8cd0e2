/* The clauses of loops without their calls.
 *
 * A step of a loop goes from one premise of a clause to its head. Any other premise is a call, and
 * becomes part of the step's constraint. A predicate that is on no cycle stands for its clauses,
 * and any other for what has been proved of it.
 *
 * Some front ends pass the caller's state into a procedure, so that the procedure is on the loop's
 * cycle. That is a call within the cycle. The procedure's result is then a premise beside the
 * caller's state, and never one on its own. */
#pragma once

#include "solver/horn/forest.h"

/* What calls_resolved has met of one predicate. */
typedef struct {
  bool needs_proof;      /* its `proved` was used */
  bool is_too_large;     /* that was because its clauses, with their own calls, are too many */
  bool is_called_within; /* its `proved_within` was used */
  bool calls_within;     /* a step to it has a call within the cycle */
  bool never_returns;    /* it is called, and no clause derives it */
} call_marks;

/* The arrays are by predicate, and their formulas are over its `pre`. */
typedef struct {
  const bool *members; /* of the loops whose steps are wanted */
  call_marks *marks;
  /* These three are optional. */
  const formula *const *proved;        /* true of each derivable state */
  const formula *const *proved_within; /* the same, for calls within a cycle */
  const formula *const *assumed;       /* of each state that a step starts from */
  bool is_exact;            /* a step is left out unless each call stands for its clauses */
  bool starts_from_results; /* a procedure's result within the cycle also starts a step */
} call_meanings;

/* The same predicates, with a clause of one premise for each step. */
horn_system calls_resolved(arena *mem, const horn_system *s, call_meanings meanings);
