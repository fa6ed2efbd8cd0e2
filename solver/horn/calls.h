/* A loop's clauses without their calls.
 *
 * A step of a loop goes from one premise of a clause to its head. Any other premise is a call, and
 * becomes part of the step's constraint. A predicate that is on no cycle stands for its clauses,
 * and any other for what has been proved of it. */
#pragma once

#include "solver/horn/forest.h"

/* The arrays are by predicate, and their formulas are over its `pre`. */
typedef struct {
  /* The caller sets these. The first two are optional. */
  const formula *const *proved;  /* true of each derivable state */
  const formula *const *assumed; /* of each state that a step starts from */
  bool is_exact;                 /* a step is left out unless each call stands for its clauses */

  /* calls_resolved marks predicates in these. */
  bool *needs_proof;  /* its `proved` was used */
  bool *is_too_large; /* that was because its clauses, with their own calls, are too many */
  bool *is_undefined; /* it is called, and has no clause */
} call_meanings;

/* With nothing proved or assumed, and no marks. */
call_meanings calls_unknown(arena *mem, const horn_system *s);

/* The same predicates, with a clause of one premise for each step within the loop. */
horn_system calls_resolved(arena *mem, const horn_system *s, const component *loop,
                           call_meanings meanings);
