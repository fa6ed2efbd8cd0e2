/* What holds of all cells of arrays, as the answer for a reader. The effort is counted, and nothing
 * is said if it does not suffice. */
#pragma once

#include "solver/horn/knowledge/knowledge.h"

/* Conjuncts with a quantifier, a sum or a function of the script, about the predicates of `known`.
 * None follows from the others and from those definitions, which must hold. The checker has passed
 * them. Helpers get names that those of `known` lack. */
definitions cells_invariants(arena *mem, term_store *store, const problem *p, rules all,
                             definitions known);

typedef struct {
  rules steps; /* each has one premise, and a head */
  const declaration *header;
  terms states;             /* its parameters, before and then after */
  bool are_constants_fixed; /* from one step to the next */
  const term *known;        /* over `states` */
} cells_loop;

/* The same about the states before and after any number of iterations, as one formula. */
const term *cells_summary(arena *mem, term_store *store, const problem *p, const cells_loop *loop);
