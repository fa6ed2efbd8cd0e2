/* The part of a problem that some of its queries depend on: their cone of influence. A model of the
 * part is inductive for the whole, with true for all other predicates. */
#pragma once

#include "solver/horn/definition.h"

/* The whole problem, by head. */
typedef struct {
  const problem *problem;
  table deriving;      /* rule lists, by predicate */
  rule_list *goals;    /* by assertion: its rules without a head */
  size_t *rule_counts; /* by assertion */
  table places;        /* of the declarations */
  declarations others; /* those that are no predicates */
} cone_index;

typedef struct {
  problem problem; /* the `assertion` of a rule is still its place in the whole */
  rules rules;
  declarations predicates;
} cone;

cone_index cone_index_of(arena *mem, const problem *p, rules all);
/* For the goals of those assertions. */
cone cone_of(arena *mem, term_store *store, const cone_index *whole, indices queries);
/* The assertion of the rule, or the rule's part of that. */
assertion cone_assertion(arena *mem, term_store *store, const cone_index *whole, const rule *r);
