/* Concrete runs of a Horn system, with random choices. Every state that they reach is derivable. */
#pragma once

#include "lirr/formula/guess.h"
#include "solver/horn/trace.h"

typedef struct {
  const horn_system *system;
  guesser guesser;
  bool careful;   /* ask the prover where guessing fails */
  uint64_t habit; /* unless 0, each step with a premise first tries the same extreme choices */
  table aimed;    /* optional, by clause: its constraint, with that of a query on its head */
} walker;

/* Has the walker try at each choice whether some way to make it leads straight to the goal. */
void walker_aim(arena *mem, walker *w);

/* Appends at most `length` steps, starting from the last if there is one. It stops early when no
 * clause applies. Returns whether the last step derives the goal. */
bool walk(arena *mem, walker *w, trace *steps, size_t length);

/* Without the steps that the last does not depend on. */
trace trace_trimmed(arena *mem, trace steps);
/* Of the state that it derives. */
uint64_t step_hash(const horn_system *s, const step *reached);
