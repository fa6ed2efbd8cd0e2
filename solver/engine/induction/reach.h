/* The states that k steps lead to, for a k that grows: either from the start, or from any state
 * that is safe and within the facts. Each state on the way is taken to be so too. */
#pragma once

#include "solver/engine/engine.h"
#include "solver/engine/unrolling.h"

typedef struct {
  arena *mem;
  engine *engine;
  unrolling unrolling;
  size_t depth;
  bool from_anywhere;
  struct reach_of *of;     /* by predicate */
  size_t assumed, version; /* so many premises have the facts of that version */
} reach;

reach reach_new(arena *mem, engine *e);
void reach_deepen(reach *r);

/* Whether it can prove that no query applies to the states that are reached from anywhere. */
bool reach_is_k_inductive(arena *mem, reach *r);
/* If a query applies to a state that is reached from the start, the derivation; or else none. */
trace reach_counterexample(arena *mem, reach *r);

/* If it can prove that none of the states is in the cube, it replaces that by a part that is
 * enough. After a call with `from_anywhere` set, k may not grow. */
bool reach_excludes(arena *mem, reach *r, size_t p, formulas *cube);
/* A minimal part of an excluded cube that is excluded too. It prefers the first literals. */
formulas reach_minimize(arena *mem, reach *r, size_t p, formulas cube);
