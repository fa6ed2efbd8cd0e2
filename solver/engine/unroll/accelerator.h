/* Concrete runs that accelerate. Whenever a run comes back to a predicate, the way that it took is
 * a cycle, which may have an acceleration; the run then takes as many rounds as it can.
 * Accelerations become parts of later cycles, so nested loops and loops with phases get
 * accelerations too. After Frohn and Giesl, "ADCL: Acceleration Driven Clause Learning" (SAS 2023).
 */
#pragma once

#include "solver/engine/engine.h"

typedef struct {
  arena *mem;
  engine *engine;
  routes *accelerations; /* by predicate */
  size_t count, runs;    /* `count` is of the accelerations that runs have added */
  table paths, cycles;
} accelerator;

/* With the accelerations of single clauses. */
accelerator accelerator_new(arena *mem, engine *e);
/* Runs for about that long. A run that reaches the goal is offered as a counterexample. */
void accelerator_run(accelerator *a, uint64_t ticks);
