/* Reachable states, from concrete runs. They guide guesses, and are never evidence. */
#pragma once

#include "lirr/formula/valuation.h"
#include "solver/engine/concrete_run.h"
#include "solver/engine/engine.h"

typedef struct {
  arena *mem;
  engine *engine;   /* or NULL */
  bool stays_small; /* many runs, from numbers that can be exponents, give few states each */
  walker walker;
  states *of; /* by predicate; distinct */
  table seen;
  size_t runs;
} samples;

samples samples_new(arena *mem, const horn_system *s, engine *e);
/* Runs until each predicate has `wanted` states, or about `ticks` are spent. A run that reaches the
 * goal is offered as a counterexample. */
void samples_gather(samples *s, size_t wanted, uint64_t ticks);
/* Those of the formulas that hold in all states of predicate p. */
formulas samples_filter(arena *mem, const samples *s, size_t p, formulas candidates);
