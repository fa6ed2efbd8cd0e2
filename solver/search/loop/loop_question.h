/* A question about one loop that several methods answer together, as :best, :degree auto and
 * :reachable ask. */
#pragma once

#include "solver/horn/forest.h"
#include "solver/summary/operator.h"

/* A loop in its program. All these systems have the same predicates. */
typedef struct {
  const component *loop;
  /* The steps of this loop, and perhaps of others; see calls.h. If only reachable states matter,
   * each step also assumes the invariants, but not their equations: those would hide how the end of
   * a run depends on its start. */
  horn_system steps;
  const horn_system *exact;    /* optional: those parts of the steps that real runs can take */
  const horn_system *wrapped;  /* optional: the same, with `mod` taken for the wrap of a word */
  const horn_system *narrowed; /* optional: the same, with the equations too */
  formulas start;              /* the equations of the header's invariant */
} loop_program;

typedef struct {
  loop_operator given; /* by the attributes; the answer has all that this operator finds */
  loop_operator most;  /* what may be used beyond that, up to its degree */
  bool fits;           /* equations to runs */
  bool is_best;        /* it also wants bounds, phases and powers, if `most` allows them */
} loop_methods;
