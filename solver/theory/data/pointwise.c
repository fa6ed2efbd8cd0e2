#include "solver/theory/data/pointwise.h"

pointwise pointwise_parts(arena *mem, const term *lambda) {
  const term *index = lambda->at[0];
  terms parts = {0};
  table varying = {0};
  pointwise found = {0};
  term_subterms(mem, lambda->at[1], &(table){0}, &parts);
  set_add(mem, &varying, id_of(index));
  FOR_EACH (part, parts) {
    const term *t = *part;
    bool is_read = t->op == OP_SELECT && t->at[1] == index && !set_has(&varying, id_of(t->at[0]));
    FOR_EACH (argument, *t)
      if (set_has(&varying, id_of(*argument)))
        set_add(mem, &varying, id_of(t));
    if (is_read)
      PUSH(mem, found.reads, t);
    if (is_read || !set_has(&varying, id_of(t)))
      continue;
    FOR_EACH (argument, *t) {
      if (*argument == index || term_is_binder(t))
        return (pointwise){0};
      if (!set_has(&varying, id_of(*argument)))
        PUSH(mem, found.others, *argument);
    }
  }
  return found;
}
