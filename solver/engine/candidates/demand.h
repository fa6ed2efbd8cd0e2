/* Houdini on demand, for many candidates of which few are needed. It proves that the goal is
 * excluded, then that the candidates in the core of that proof are kept, then those in the cores of
 * these proofs, and so on. A candidate without a proof is dropped, and the proofs that rested on it
 * are sought again. Quantifiers are known by the instances that match, so no question takes long.
 */
#pragma once

#include "solver/engine/candidates/houdini.h"

/* A proof uses a candidate only if those of the earlier ranks won't do. */
enum { DEMAND_RANKS = 3 };
typedef struct {
  size_t starts[DEMAND_RANKS]; /* among the candidates; all zeros puts them in one rank */
} demand_ranks;

typedef struct {
  size_t depth; /* of the lowering */
  demand_ranks ranks;
} demand_plan;

/* If the answer excludes the goal, it keeps what that takes, and otherwise nothing. */
houdini_answer demand_safety(arena *mem, const houdini_question *q, demand_plan plan);
/* Keeps as many of the wanted candidates as it can, with those that they need, and leaves the goal
 * aside. */
houdini_answer demand_these(arena *mem, const houdini_question *q, demand_plan plan,
                            definitions wanted);
/* Of candidates that are inductive, those that the others of their predicate do not imply. It tries
 * to drop the last ones first. */
definitions demand_independent(arena *mem, const houdini_question *q, demand_plan plan);
