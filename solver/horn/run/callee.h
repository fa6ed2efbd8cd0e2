/* A predicate as a procedure that a run can call. Some of its arguments are its inputs: each rule
 * on the way from a start to it passes them on as they are. */
#pragma once

#include "solver/horn/rules/rule.h"

/* A rule without premises. */
typedef struct {
  const rule *rule;
  indices inputs; /* places among the predicate's arguments */
  indices places; /* of the same among the arguments of the rule's head */
} callee_start;

typedef struct {
  table body; /* the predicates from which it is derived, and itself */
  VECTOR(callee_start) starts;
} callee;

callee callee_of(arena *mem, term_store *store, rules all, const declaration *d);
