/* Concrete runs of a Horn system, with random choices. Every state that they reach is derivable. */
#pragma once

#include "lirr/guess.h"
#include "solver/horn/derivation.h"

typedef struct {
  const horn_system *system;
  guesser guesser;
  bool careful; /* ask the prover where guessing fails */
} walker;

/* Appends at most `length` steps, starting from the last if there is one. It stops early when no
 * clause applies. Returns whether the last step derives the goal. */
bool walk(arena *mem, walker *w, trace *steps, size_t length);

/* Without the steps that the last does not depend on. */
trace trace_trimmed(arena *mem, trace steps);
