/* The summary of `:degree auto`: the sum of the reflections of rising degree, with multipliers, and
 * of the equations that are fitted to the loop's runs and then proved. It is made step by step, so
 * that there is an answer whenever a limit strikes. */
#pragma once

#include "solver/horn/forest.h"
#include "solver/summary/operator.h"

typedef struct {
  /* The caller sets these. */
  const horn_system *system;
  const component *loop;
  loop_operator op; /* its degree is not used */

  summary found; /* between the header's `pre` and `post` */
  size_t complete_degree;

  size_t steps;
  size_t failed_degree; /* the first whose reflection cost too much, or 0 */
} best_summary;

/* Takes the next step, with a counted effort. False if none was left. */
bool best_summary_improve(arena *mem, best_summary *b);
