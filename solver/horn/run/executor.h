/* The executor of concrete runs of a Horn system, with random choices. Every state that it reaches
 * is derivable. Sampling, random testing and acceleration all use it. */
#pragma once

#include "lirr/formula/guess.h"
#include "solver/horn/trace.h"

typedef struct {
  const horn_system *system;
  guesser guesser;
  bool careful; /* ask the prover where guessing fails */
  /* The limit on the size of numbers grows with the length of the run, because iterating a rational
   * map makes ever longer fractions. */
  bool goes_far;
  size_t extra_guesses; /* further guesses at each step; one step without values ends a run */
  uint64_t
      policy;  /* unless 0, the seed of extreme choices that each step with a premise tries first */
  table aimed; /* optional, by clause: its constraint, with that of a query on its head */
} executor;

/* From now on, a step that has a choice of values also tries for ones that make a query apply to
 * its result, and prefers those. */
void executor_aim(arena *mem, executor *x);
/* Chooses how large the free numbers of the next run are: up to so many bits, and mostly few. */
void executor_choose_spread(executor *x, size_t bits);

/* Appends at most `length` steps, starting from the last if there is one. It stops early when no
 * clause applies. Returns whether the last step derives the goal. */
bool executor_run(arena *mem, executor *x, trace *steps, size_t length);
/* Appends one step whose only premise is the last, and gives the values of all variables of its
 * clause. False if it finds none. */
bool executor_step(arena *mem, executor *x, trace *steps, point *values);
