/* Bound propagation: each form is a row, form = a·x + b·y + ..., through which the bounds of the
 * others give a bound to each of its members, and new bounds settle atoms. A bound records only the
 * row that it came from, and is explained when a conflict asks for it.
 *
 * The rows are those of the problem and not of the tableau, so they stay short. It works in machine
 * words, and passes over what does not fit, since the simplex decides everything anyway. */
#pragma once

#include "lirr/linear/atoms.h"

/* form ≤ value if `upper`, and -form ≤ value otherwise. */
typedef struct {
  form *form;
  const form *row; /* or NULL if a literal says so */
  slong value;
  literal literal;
  uint32_t previous; /* the place of the limit that it replaced, or NO_LIMIT */
  uint32_t round, tightenings; /* how many in a row there were in that round */
  bool upper, strict, explained;
} limit;

typedef struct {
  arena *mem;
  atoms *atoms;
  VECTOR(limit) trail;
  size_t propagated; /* how much of the trail */
  uint32_t round;
  indices open;
} intervals;

/* These two return false after filling in a conflict. The literal is no disequality. */
bool intervals_assert(intervals *v, literal l, literals *conflict);
bool intervals_propagate(intervals *v, literals *conflict);
/* Appends the causes of a literal that it implied. */
void intervals_explain(intervals *v, literal l, literals *causes);
/* Withdraws the limits from that place of the trail on. */
void intervals_restore(intervals *v, size_t mark);
