/* Runs of a Horn system, as the engines find them. */
#pragma once

#include "solver/horn/system.h"

/* A way from one predicate to another: one path through a clause, or any number of rounds of a
 * cycle of routes. */
typedef struct route {
  size_t from, to;
  const formula *formula; /* over `pre` of the one, `post` of the other, and the counter */
  const clause *clause;   /* the last that it takes */
  VECTOR(const struct route *) cycle; /* empty for a path */
  variable counter;                   /* of rounds, at least 2 */
  polys iterate; /* each argument after that many; 0 for a Boolean, which is kept */
} route;
typedef VECTOR(const route *) routes;

/* A clause derives `values` from the results of earlier steps, one for each call. Or else a cycle
 * is repeated, from the one premise. */
typedef struct {
  const clause *clause;
  const rational *values;
  const size_t *premises;
  const route *repeated;
  rational rounds;
} step;

/* The last step derives the goal. */
typedef VECTOR(step) trace;

/* The longest derivation that is listed step by step. */
enum { MOST_STEPS = 1 << 22 };

/* The state after one round or more. */
const rational *route_advance(arena *mem, const horn_system *s, const route *r,
                              const rational *start, rational rounds);
/* The routes one after the other. `stops` receives the variables of the states between them and of
 * the last, and `counters` one for each route. The first state is `pre`. */
const formula *routes_joined(arena *mem, const horn_system *s, const route *const *parts,
                             size_t count, variables *stops, variable *counters);
/* The steps of one round from `start`, without premises; empty if the prover finds none. */
trace route_round(arena *mem, const horn_system *s, const route *r, const rational *start);

/* Without the steps that the last does not depend on. */
trace trace_trimmed(arena *mem, trace steps);
uint64_t trace_state_hash(const horn_system *s, size_t p, const rational *values);
/* With places[i] for each premise i. */
step step_renumbered(arena *mem, step s, const size_t *places);
