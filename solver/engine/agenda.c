#include "solver/engine/agenda.h"

void agenda_add(arena *mem, agenda *a, const horn_system *s, clauses list) {
  FOR_EACH (c, list)
    if ((*c)->head != system_goal(s) && index_get(&a->queued, id_of(*c)) != true) {
      index_put(mem, &a->queued, id_of(*c), true);
      PUSH(mem, a->queue, *c);
    }
}

const clause *agenda_take(arena *mem, agenda *a) {
  if (a->next == a->queue.len)
    return NULL;
  index_put(mem, &a->queued, id_of(a->queue.at[a->next]), false);
  return a->queue.at[a->next++];
}
