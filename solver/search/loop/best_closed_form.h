/* A closed form by ever stronger methods, until it gives each variable. It is made step by step, so
 * that there is an answer whenever a limit strikes. */
#pragma once

#include "solver/search/loop/loop_question.h"
#include "solver/summary/iterates.h"

typedef struct {
  /* The caller sets these. */
  const loop_program *program;
  loop_methods methods;

  iterates found;
  iterates residues; /* of terms that `found` leaves open */
  size_t version;    /* grows when they change */

  size_t steps;
} best_closed_form;

/* Takes the next step. Only the first has no limit on its effort. False if none was left. */
bool best_closed_form_improve(arena *mem, best_closed_form *b);
