/* Formulas for all paths through part of a Horn system, with each loop on the way replaced by its
 * summary. A predicate gets one copy of its variables, which all paths through it share, so the
 * formula stays as small as the graph. Irreducible loops need no special care from the caller. */
#pragma once

#include "solver/horn/forest.h"
#include "solver/summary/operator.h"

typedef struct {
  arena *mem;
  const horn_system *system;
  loop_operator op;
  /* For each predicate, a formula over its `pre` that is known to hold. It strengthens the clauses,
   * and stands for a call that is not on the path. The owner may strengthen it between calls. */
  const formula **known;
  table summaries;
} path_finder;

/* With nothing known. */
path_finder path_finder_for(arena *mem, const horn_system *s, loop_operator op);

/* All paths from the loop's header back to it, within the loop. */
relation loop_body(path_finder *f, const component *loop);

/* The same for a loop whose clauses have no calls, with `op` for the loops in it. */
relation steps_body(arena *mem, const horn_system *steps, const component *loop, loop_operator op);

/* The states of the component's header, as a formula over its `pre` and other variables, given what
 * is known of the predicates outside the component. */
const formula *header_states(path_finder *f, const component *c);
