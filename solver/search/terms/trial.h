/* What the tasks share that try candidates as terms. They need no abstraction. */
#pragma once

#include "solver/engine/candidates/houdini.h"
#include "solver/search/board.h"

typedef struct {
  search *search;
  const char *subject; /* of its notes */
  uint64_t ticks;      /* for one question to the decision procedure */
  laws theorems;       /* of the candidates' functions */
  bool was_cut_short;  /* in this pass */
  bool is_sure;        /* it checks a model that has passed all rules */
} trial;

trial trial_new(search *s, const char *subject);
/* Whether the search is for a verdict, and by engines that include conjectures. */
bool trial_may_guess(const search *s);
/* It returns only if they are no model, and then says whether that is for certain. */
bool trial_of_model(arena *mem, trial *t, knowledge claimed);
/* About the search's rules, with what is known by now. */
houdini_question trial_question(arena *mem, const trial *t, definitions candidates);
/* Returns what the answer proves, unless that is a model. */
knowledge trial_of_answer(arena *mem, trial *t, const houdini_question *q, houdini_answer found);
/* Returns the inductive ones, unless they are a model; `proved` receives them with what they rest
 * on. The terms of the candidates must last as long as the search. */
definitions trial_of_candidates(arena *mem, trial *t, definitions candidates, knowledge *proved);
/* Guesses and proves laws of the candidates' functions. Returns whether there are any. */
bool trial_find_laws(arena *mem, trial *t, definitions candidates);
/* False if a library has failed in it. That ends the pass, and not the task. */
bool trial_attempt(arena *mem, attempt_body *pass, void *data);
/* Repeats the pass with more time while a limit cuts it short. */
void trial_repeat(arena *mem, trial *t, attempt_body *pass, void *data);
/* For a task's review: it falls from `first` towards `least`, since a candidate may be false and
 * hard. */
double trial_weight(arena *mem, const trial *t, double first, double least);
