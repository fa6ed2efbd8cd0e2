/* The rules with small variables in the place of their large bounds. A loop up to 10,000 then ends
 * within a few steps, and each run has another size. Each predicate gets those variables as further
 * parameters. Numerals such as 99, 100 and 200 share one. The script's constants become parameters
 * too. */
#pragma once

#include "solver/horn/definition.h"

typedef struct {
  rules rules;
  terms meanings;  /* what the further parameters stand for */
  table originals; /* from the predicates to those of the given rules */
  slong largest;   /* inputs up to this exceed each of the variables in some runs */
} miniature;

miniature miniature_of(arena *mem, term_store *store, rules all, terms assumptions);
/* A claim about one of its predicates, as one about the given rules. */
definition miniature_restored(arena *mem, term_store *store, const miniature *m, definition claim);
