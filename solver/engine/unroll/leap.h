/* Concrete runs that leap. Whenever a run comes back to a predicate, the way that it took is a
 * cycle, which may have a shortcut; the run then takes as many rounds as it can. Leaps become parts
 * of later cycles, so nested loops and loops with phases get shortcuts too. After Frohn and Giesl,
 * "ADCL: Acceleration Driven Clause Learning" (SAS 2023). */
#pragma once

#include "solver/engine/engine.h"

typedef struct {
  arena *mem;
  engine *engine;
  routes *shortcuts; /* by predicate */
  size_t count, runs;
  table paths, cycles;
} leaper;

/* With the shortcuts of single clauses. */
leaper leaper_new(arena *mem, engine *e);
/* Runs for about that long. A run that reaches the goal is offered as a counterexample. */
void leaper_run(leaper *l, uint64_t ticks);
