/* How the clauses change integer parameters, for the kinds of view that follow from that. */
#pragma once

#include "solver/view/view.h"

/* An equation of a clause with one call: a parameter of the head is a combination of the call's. */
typedef struct {
  size_t head, callee;
  const term *target;
  terms sources;
  rational factor; /* of the last source */
} update;

typedef VECTOR(update) updates;

/* Those of the request's system, with one source or two. */
updates updates_of(const view_request *r);
/* The rule's applications of `op`. */
terms updates_applying(arena *mem, const rule *r, operation op);
/* The b for which predicate p has the view "x is a power of b", or 0. */
long updates_power_base(const view_request *r, size_t p, const term *x);
