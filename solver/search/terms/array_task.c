/* A task that fits invariants to runs on arrays, and proves those that the queries need. The first
 * pass has one index, and the later ones have pairs of indices too, with other runs and more time.
 */
#include "solver/engine/arrays/claims.h"
#include "solver/engine/candidates/demand.h"
#include "solver/search/proved.h"
#include "solver/search/tasks.h"
#include "solver/search/terms/trial.h"

enum {
  FITTING_MS = 3000, /* for the candidates of one pass */
  FIRST_WEIGHT = 400,
  LEAST_WEIGHT = 100,
};

typedef struct {
  claims_reach reach;
  size_t depth;
  uint64_t question_ms; /* for one proof */
} pass;

static const pass passes[] = {
    {.reach = {0}, .depth = 1, .question_ms = 30},
    {.reach = {.has_derived = true}, .depth = 1, .question_ms = 30},
    {.reach = {.has_pairs = true}, .depth = 1, .question_ms = 60},
    {.reach = {.has_derived = true}, .depth = 2, .question_ms = 250},
    {.reach = {.has_pairs = true, .has_derived = true}, .depth = 2, .question_ms = 250},
};

typedef struct {
  trial trial;
  size_t pass;
  array_claims claims;
} array_work;

static void fit(arena *mem, void *data) {
  array_work *w = data;
  const view_request *plain = &w->trial.search->plain;
  term_store *store = term_store_new(mem);
  claims_question q = {.problem = plain->problem,
                       .rules = plain->rules,
                       .reach = passes[w->pass].reach,
                       .seed = w->pass};
  w->claims = claims_of_arrays(mem, store, &q);
}

static void make_pass(arena *mem, void *data) {
  array_work *w = data;
  const search *s = w->trial.search;
  if (!attempt_within(mem, milliseconds(FITTING_MS), fit, w))
    return;
  if (!w->pass)
    trial_find_laws(mem, &w->trial, w->claims.all);
  houdini_question q = trial_question(mem, &w->trial, w->claims.all);
  q.ticks = milliseconds(passes[w->pass].question_ms);
  houdini_answer found = demand_safety(
      mem, &q, (demand_plan){.depth = passes[w->pass].depth, .ranks = w->claims.ranks});
  tasks_note(mem, s, w->trial.subject,
             found.excludes_goal
                 ? arena_format(mem, "%zu of %zu candidates exclude the goal", found.kept.len,
                                w->claims.all.len)
                 : arena_format(mem, "%zu candidates do not exclude the goal", w->claims.all.len));
  if (found.excludes_goal) {
    w->trial.is_sure = true;
    trial_of_model(mem, &w->trial,
                   knowledge_joined(mem, q.known, (knowledge){.invariants = found.kept}));
    w->trial.is_sure = false;
  }
}

static void run_task(arena *mem, void *data) {
  array_work *w = data;
  for (; w->pass < COUNT(passes) && claims_apply(mem, w->trial.search->plain.rules); w->pass++) {
    if (w->pass == 1 && !w->claims.lacks_derived)
      continue;
    stop_reason stop = attempt(scheduler_keep(mem), make_pass, w);
    if (stop && stop != STOP_ERROR)
      unwind(mem, stop);
  }
}

static double review(arena *mem, void *data) {
  const array_work *w = data;
  return trial_weight(mem, &w->trial, FIRST_WEIGHT, LEAST_WEIGHT);
}

void tasks_add_arrays(arena *mem, arena *keep, search *s) {
  const search_question *q = s->question;
  bool is_chosen = q->engine == ENGINE_AUTO || q->engine == ENGINE_CONJECTURE;
  if (!tuned(mem, TUNE_arrays) || !is_chosen || s->system || q->purpose != PURPOSE_VERDICT ||
      q->is_linear)
    return;
  array_work *w = NEW(keep, array_work);
  w->trial = trial_new(s, "arrays");
  scheduler_add(mem, (task_plan){.body = run_task,
                                 .data = w,
                                 .weight = FIRST_WEIGHT,
                                 .delay = tuned_ticks(mem, TUNE_head_start),
                                 .review = review});
}
