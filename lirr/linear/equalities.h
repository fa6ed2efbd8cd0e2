/* Classes of variables that differ by known integers: a union-find with offsets, which can be
 * undone, and a proof forest that explains it (Nieuwenhuis and Oliveras, RTA 2005).
 *
 * Most equations of a transition system copy a variable or set it to a number. Here they cost no
 * row of the simplex, which has to hear only of the members that it bounds: the linked ones. */
#pragma once

#include "lirr/linear/atoms.h"

#define NO_NODE UINT32_MAX

/* Sums of so many gaps as there can be nodes still fit in a word. */
enum { WIDEST_GAP = 1 << 30 };

/* Why a difference is at least, and at most, what it is. The two may be one equation. */
typedef struct {
  literal lower, upper;
} halves;

typedef struct {
  slong offset;    /* from the root */
  node root, next; /* `next` goes round the class */
  node parent;     /* in the proof forest, or NO_NODE */
  halves reason;   /* of its difference from the parent */
  uint32_t size;   /* of a root's class */
  node anchor;     /* a linked member of a root's class, or NO_NODE */
  bool linked, on_path;
} member;

/* A merge of `absorbed` by the edge from `a` to `b`; or, if `b` is NO_NODE, the linking of `a`. */
typedef struct {
  node a, b, absorbed;
} class_change;

/* ZERO_NODE is always a root, and the anchor of its class. */
typedef struct {
  arena *mem;
  VECTOR(member) members;
  VECTOR(class_change) trail;
} equalities;

/* Adds classes of one until there are so many nodes. */
void equalities_extend(equalities *e, size_t count);

static inline bool equalities_join(const equalities *e, node a, node b) {
  return e->members.at[a].root == e->members.at[b].root;
}
/* a - b, if they are in one class. */
static inline slong equalities_gap(const equalities *e, node a, node b) {
  return e->members.at[a].offset - e->members.at[b].offset;
}
static inline node equalities_anchor(const equalities *e, node a) {
  return e->members.at[e->members.at[a].root].anchor;
}

/* Records a - b = gap for two classes. Returns the first and last of the members that moved. */
typedef struct {
  node first, last;
} moved_members;
moved_members equalities_merge(equalities *e, node a, node b, slong gap, halves reason);
/* It becomes the anchor if its class has none. */
void equalities_link(equalities *e, node a);
/* Appends the reasons why a - b is at least their gap, or `exactly` that. */
void equalities_explain(equalities *e, node a, node b, bool exactly, literals *reasons);
/* Undoes the changes from that place of the trail on. */
void equalities_restore(equalities *e, size_t mark);
