#include "solver/engine/facts.h"

#include "solver/engine/lemmas.h"

void facts_append(arena *mem, fact_batch *list, const formulas *lemmas) {
  fact_batch *fresh = NEW(mem, fact_batch);
  fresh->lemmas = lemmas;
  for (fact_batch *next = NULL; !atomic_compare_exchange_strong(&list->next, &next, fresh);
       next = NULL)
    list = next;
}

fact_batch *facts_read(arena *mem, fact_batch *read, size_t predicates, lemma_sets into) {
  for (fact_batch *next; (next = atomic_load(&read->next)); read = next)
    for (size_t p = 0; p < predicates; p++)
      if (next->lemmas[p].len)
        into[p] = lemmas_tidy(mem, formulas_join(mem, into[p], next->lemmas[p]));
  return read;
}
