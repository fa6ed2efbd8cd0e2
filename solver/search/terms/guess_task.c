/* A task that tries guessed terms, where the engines see the rules only in part. It starts late,
 * since they usually need no help. The guesses come first alone, then with the facts that the
 * engines have proved by then, and last with loops that are unrolled. */
#include "solver/engine/candidates/guess.h"
#include "solver/search/proved.h"
#include "solver/search/tasks.h"
#include "solver/search/terms/trial.h"

enum {
  GUESSING_MS = 500,
  FIRST_WEIGHT = 48,
  LEAST_WEIGHT = 4,
};

typedef struct {
  trial trial;
  guesses guessed;
} guess_work;

static void guess(arena *mem, void *data) {
  guess_work *w = data;
  w->guessed = guess_candidates(mem, term_store_new(mem), w->trial.search->plain.rules);
}

static definitions with_facts(arena *mem, const guess_work *w) {
  arena *keep = scheduler_keep(mem);
  board *b = w->trial.search->first_board;
  const knowledge *facts = b ? proved_as_terms(keep, b, proved_facts(keep, b)) : NULL;
  definitions all = {0};
  APPEND(mem, all, w->guessed.likely);
  if (facts)
    APPEND(mem, all, facts->invariants);
  return all;
}

static void make_pass(arena *mem, void *data) {
  guess_work *w = data;
  knowledge proved;
  definitions kept = trial_of_candidates(mem, &w->trial, with_facts(mem, w), &proved);
  APPEND(mem, kept, w->guessed.unrolled);
  if (w->guessed.unrolled.len)
    trial_of_candidates(mem, &w->trial, kept, &proved);
  arena_close(mem);
}

static void try_alone(arena *mem, void *data) {
  guess_work *w = data;
  trial_find_laws(mem, &w->trial, w->guessed.likely);
  trial_of_candidates(mem, &w->trial, w->guessed.likely, &(knowledge){0});
  arena_close(mem);
}

static void run_task(arena *mem, void *data) {
  guess_work *w = data;
  if (!guess_applies(mem, w->trial.search->plain.rules) ||
      !attempt_within(scheduler_keep(mem), milliseconds(GUESSING_MS), guess, w))
    return;
  trial_attempt(mem, try_alone, w);
  trial_repeat(mem, &w->trial, make_pass, w);
}

static double review(arena *mem, void *data) {
  const guess_work *w = data;
  return trial_weight(mem, &w->trial, FIRST_WEIGHT, LEAST_WEIGHT);
}

void tasks_add_guesses(arena *mem, arena *keep, search *s) {
  if (!tuned(mem, TUNE_guesses) || !trial_may_guess(s))
    return;
  guess_work *w = NEW(keep, guess_work);
  w->trial = trial_new(s, "guesses");
  scheduler_add(mem, (task_plan){.body = run_task,
                                 .data = w,
                                 .weight = FIRST_WEIGHT,
                                 .delay = tuned_ticks(mem, TUNE_head_start),
                                 .review = review});
}
