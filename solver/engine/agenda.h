/* The clauses still to be looked at, each at most once. */
#pragma once

#include "solver/horn/system.h"

typedef struct {
  clauses queue;
  size_t next;
  table queued;
} agenda;

/* Adds those that do not derive the goal. */
void agenda_add(arena *mem, agenda *a, const horn_system *s, clauses list);
/* NULL when there is none. */
const clause *agenda_take(arena *mem, agenda *a);
