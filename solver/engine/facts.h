/* The facts about one system, as a list to which any thread may append. */
#pragma once

#include "solver/horn/system.h"

/* For each predicate, a conjunction of formulas over its `pre`. */
typedef formulas *lemma_sets;

/* Each batch is inductive together with the earlier ones. All zeros is the head of an empty list.
 */
typedef struct fact_batch {
  const formulas *lemmas;
  _Atomic(struct fact_batch *) next;
} fact_batch;

/* `mem` and the lemmas must last as long as the list. */
void facts_append(arena *mem, fact_batch *list, const formulas *lemmas);
/* Adds the batches after `read` to the sets of so many predicates, and returns the last. */
fact_batch *facts_read(arena *mem, fact_batch *read, size_t predicates, lemma_sets into);
