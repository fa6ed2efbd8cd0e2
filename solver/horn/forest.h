/* The loops of a Horn system. Its graph has an edge from each call to its clause's head. A loop is
 * a strongly connected set with a header; without the header it falls into smaller components. */
#pragma once

#include "solver/horn/system.h"

typedef struct component component;
typedef VECTOR(const component *) components;

/* A loop, or a single predicate that is in no cycle at this depth. */
struct component {
  size_t header;
  bool is_loop;
  indices members; /* the header too */
  table member_set;
  components parts; /* of the members other than the header */
};

/* In topological order. A header is the first member that can be entered from outside. */
components forest_of(arena *mem, const horn_system *s);
/* The innermost loop that holds the predicate, rearranged so that it is the header; or NULL. */
const component *forest_loop_at(arena *mem, const horn_system *s, components forest, size_t p);
/* By predicate: the outermost loop that holds it, or NULL. */
const component **forest_cycles(arena *mem, const horn_system *s);
/* By predicate: whether it is the header of some loop. */
bool *forest_headers(arena *mem, const horn_system *s);
bool component_has_inner_loop(const component *c);
/* Outer loops before the loops in them. */
void forest_loops(arena *mem, components forest, components *found);

/* The strongly connected sets of a graph on 0 .. count - 1, in topological order. */
typedef VECTOR(indices) index_sets;
index_sets strong_components(arena *mem, const indices *successors, size_t count);
