/* A task that fits invariants to runs on arrays, and proves those that the queries need. Each pass
 * makes other runs, and reaches further than the one before it. */
#include "solver/engine/arrays/claims.h"
#include "solver/search/tasks.h"
#include "solver/search/terms/trial.h"

enum {
  FITTING_MS = 3000, /* for the candidates of one pass */
  FIRST_WEIGHT = 400,
  LEAST_WEIGHT = 40,
  DOUBTFUL_WEIGHT = 6,
};

typedef struct {
  size_t depth;         /* of the lowering */
  uint64_t question_ms; /* for one proof */
  claims_reach reach;
  bool is_for_derived; /* it is left out where there is nothing derived */
} pass;

static const pass passes[] = {
    {.depth = 1, .question_ms = 30},
    {.reach = {.has_derived = true}, .depth = 1, .question_ms = 30, .is_for_derived = true},
    {.reach = {.has_pairs = true}, .depth = 1, .question_ms = 60},
    {.reach = {.has_derived = true}, .depth = 2, .question_ms = 250},
    {.reach = {.has_pairs = true, .has_derived = true}, .depth = 2, .question_ms = 250},
};

typedef struct {
  trial trial;
  const pass *pass;
  bool is_doubtful;    /* a run has met a query */
  array_claims claims; /* their terms last as long as the search, since a model may have them */
} array_work;

static void fit(arena *mem, void *data) {
  array_work *w = data;
  const view_request *plain = &w->trial.search->plain;
  term_store *store = term_store_new(mem);
  arena *scratch = arena_open(mem);
  array_runs runs =
      claims_run(scratch, store, plain->problem, plain->rules, (uint64_t)(w->pass - passes));
  w->is_doubtful |= runs.reach_a_query;
  const preprocessed *source = &w->trial.search->source;
  table taken = claims_taken_names(scratch, source->given_problem, source->given);
  claims_question q = {.prefix = "", .taken = &taken, .runs = &runs, .reach = w->pass->reach};
  w->claims = runs.are_enough ? claims_of_arrays(mem, store, &q) : (array_claims){0};
  arena_close(scratch);
}

static void prove(arena *mem, void *data) {
  array_work *w = data;
  if (w->pass == passes)
    trial_find_laws(mem, &w->trial, w->claims.all);
  houdini_question q = trial_question(mem, &w->trial, w->claims.all);
  q.ticks = milliseconds(w->pass->question_ms);
  demand_plan plan = {.depth = w->pass->depth, .ranks = w->claims.ranks};
  trial_of_answer(mem, &w->trial, &q, demand_safety(mem, &q, plan));
  arena_close(mem);
}

static void run_task(arena *mem, void *data) {
  array_work *w = data;
  if (!claims_apply(mem, w->trial.search->plain.rules))
    return;
  for (w->pass = passes; w->pass < passes + COUNT(passes); w->pass++) {
    if (w->pass->is_for_derived && !w->claims.lacks_derived)
      continue;
    if (!attempt_within(scheduler_keep(mem), milliseconds(FITTING_MS), fit, w) ||
        !w->claims.all.len)
      return;
    trial_attempt(mem, prove, w);
  }
}

static double review(arena *mem, void *data) {
  const array_work *w = data;
  double weight = trial_weight(mem, &w->trial, FIRST_WEIGHT, LEAST_WEIGHT);
  return w->is_doubtful && !w->trial.is_sure ? DOUBTFUL_WEIGHT : weight;
}

void tasks_add_arrays(arena *mem, arena *keep, search *s) {
  if (!tuned(mem, TUNE_arrays) || !trial_may_guess(s))
    return;
  array_work *w = NEW(keep, array_work);
  w->trial = trial_new(s, "arrays");
  scheduler_add(mem, (task_plan){.body = run_task,
                                 .data = w,
                                 .weight = FIRST_WEIGHT,
                                 .delay = tuned_ticks(mem, TUNE_head_start),
                                 .review = review});
}
