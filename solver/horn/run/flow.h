/* The rules as a control-flow graph: a place for each predicate that some rule derives, and an edge
 * of straight-line code for each rule. */
#pragma once

#include "solver/horn/run/callee.h"
#include "solver/horn/run/straight.h"

typedef struct flow_edge {
  const rule *rule;
  terms parameters; /* of all its premises */
  straight_line line;
  /* Unless NULL, the first premise is the caller's state and the others are calls. This has an edge
   * for each of those, which gives its arguments from the premises before it. */
  const struct flow_edge *calls;
} flow_edge;

typedef VECTOR(const flow_edge *) flow_edges;

typedef struct {
  const declaration *declaration;
  size_t number; /* among the places */
  flow_edges using, queries;
  const callee *as_callee;  /* optional */
  const flow_edge *entries; /* one for each start of the callee, from its inputs */
} flow_place;

typedef struct {
  table by_declaration;
  VECTOR(flow_place *) places;
  flow_edges starts;
} flow_graph;

typedef struct {
  bool queries, calls;
} flow_style;

flow_graph flow_of(arena *mem, term_store *store, rules all, flow_style style);
/* NULL if no rule derives the atom's predicate. */
flow_place *flow_place_of(const flow_graph *g, const term *atom);
