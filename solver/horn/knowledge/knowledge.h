/* Invariants as terms, in the form in which one search hands them to another. */
#pragma once

#include "solver/horn/definition.h"

/* What is proved of the reachable states. The definitions are inductive together, and there may be
 * several for one predicate. */
typedef struct {
  definitions invariants;
  laws theorems; /* that their proof needs */
} knowledge;

/* One for each conjunct of each. */
definitions definitions_split(arena *mem, term_store *store, definitions all);
/* One for each predicate of the problem: the conjunction of those that `all` has for it. */
definitions definitions_conjoined(arena *mem, term_store *store, const problem *p, rules named_by,
                                  definitions all);
/* The same rules, in which each premise brings the definitions of its predicate as constraints. */
rules rules_assuming(arena *mem, term_store *store, rules all, definitions assumed);
/* `b` must be inductive together with `a`. */
knowledge knowledge_joined(arena *mem, knowledge a, knowledge b);
