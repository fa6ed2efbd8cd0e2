/* The states that k steps lead to, for a k that grows: either from an initial state, or from any
 * state. All states before the last are assumed to be safe and to satisfy the facts. */
#pragma once

#include "solver/engine/engine.h"
#include "solver/engine/unrolling.h"

typedef struct {
  arena *mem;
  engine *engine;
  unrolling unrolling;
  size_t depth;
  bool from_anywhere;
  struct reach_of *of; /* by predicate */
  /* The first `assumed` premises of the unrolling have been given the facts of this `version`. */
  size_t assumed, version;
} reach;

reach reach_new(arena *mem, engine *e);
void reach_deepen(reach *r);

/* Whether it can prove that no query applies to the states that are reached from anywhere. */
bool reach_is_k_inductive(arena *mem, reach *r);
/* If a query applies to a state that is reached from the start, the derivation; or else none. */
trace reach_counterexample(arena *mem, reach *r);

/* Whether it can prove that none of the states is in the cube. If so, the cube is replaced by the
 * unsatisfiable core. After a call with `from_anywhere` set, k may not grow. */
bool reach_excludes(arena *mem, reach *r, size_t p, formulas *cube);
/* A minimal part of an excluded cube that is excluded too. It prefers the first literals. */
formulas reach_minimize(arena *mem, reach *r, size_t p, formulas cube);
