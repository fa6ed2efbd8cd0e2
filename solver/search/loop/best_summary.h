/* A summary that is the conjunction of many: the reflections of rising degree, equations that are
 * fitted to the loop's runs and then proved, bounds, phases and congruences. It is made step by
 * step, so that there is an answer whenever a limit strikes. */
#pragma once

#include "solver/search/loop/loop_question.h"
#include "solver/summary/iterates.h"

typedef struct {
  const formula *formula; /* NULL until there are any */
  loop_operator op;       /* has all that was used for them */
} bounds;

typedef struct {
  /* The caller sets these. */
  const loop_program *program;
  loop_methods methods;

  summary found;          /* between the header's `pre` and `post` */
  const iterates *powers; /* optional: a closed form, for what it says of powers */
  size_t complete_degree;
  size_t version; /* grows when `found` or `powers` may have changed */

  size_t steps;
  bounds whole, phases;
  const relation *body; /* optional: the strongest so far */
  size_t failed_degree; /* the first whose reflection cost too much, or 0 */
  bool are_bounds_costly;
} best_summary;

/* Takes the next step. All but the first have a counted effort. False if none was left. */
bool best_summary_improve(arena *mem, best_summary *b);
