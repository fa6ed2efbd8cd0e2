#include "solver/search/terms/trial.h"

#include "solver/search/tasks.h"
#include "solver/view/data/array_laws.h"
#include "solver/view/data/fold_laws.h"
#include "solver/view/kinds.h"

enum {
  FIRST_QUESTION_MS = 250, /* for one question to the decision procedure */
  GROWTH = 4,              /* of that, after a pass in which it was too little */
  MODEL_FACTOR = 8,        /* on that, for the check of a whole model */
  HALF_LIFE_MS = 100,      /* of a task's first weight */
};

trial trial_new(search *s, const char *subject) {
  return (trial){.search = s, .subject = subject, .ticks = milliseconds(FIRST_QUESTION_MS)};
}

bool trial_may_guess(const search *s) {
  const search_question *q = s->question;
  bool is_chosen = q->engine == ENGINE_AUTO || q->engine == ENGINE_CONJECTURE;
  return is_chosen && !s->system && q->purpose == PURPOSE_VERDICT && !q->is_linear;
}

typedef struct {
  const search *search;
  knowledge claimed;
  search_answer answer;
} model_check;

static void check_claimed(arena *mem, void *data) {
  model_check *c = data;
  phase outer = phase_switch(mem, PHASE_CHECKING);
  definitions model =
      board_script_model(mem, term_store_new(mem), c->search, c->claimed.invariants, true);
  arena *scratch = arena_open(mem);
  bool is_safe =
      check_model(scratch, c->search->question->problem, model, c->claimed.theorems, MODEL_SAFE);
  if (is_safe)
    c->answer = (search_answer){
        .result = SATISFIABLE, .model = model, .theorems = c->claimed.theorems, .is_pieced = true};
  phase_switch(mem, outer);
  arena_close(is_safe ? scratch : mem);
}

bool trial_of_model(arena *mem, trial *t, knowledge claimed) {
  model_check c = {.search = t->search, .claimed = claimed};
  tasks_note(mem, t->search, t->subject, "checking a model");
  bool has_ended = attempt_within(scheduler_keep(mem), MODEL_FACTOR * t->ticks, check_claimed, &c);
  if (c.answer.result)
    tasks_conclude(mem, t->search, t->subject, c.answer);
  t->was_cut_short |= !has_ended;
  return has_ended;
}

houdini_question trial_question(arena *mem, const trial *t, definitions candidates) {
  arena *keep = scheduler_keep(mem);
  const search *s = t->search;
  const knowledge *of_hints = s->proved_hints;
  return (houdini_question){.rules = s->plain.rules,
                            .assumptions = s->plain.problem->assumptions,
                            .signs = s->plain.abstraction.signs,
                            .known =
                                knowledge_joined(keep, of_hints ? *of_hints : s->question->known,
                                                 (knowledge){.theorems = t->theorems}),
                            .candidates = candidates,
                            .ticks = t->ticks};
}

knowledge trial_of_answer(arena *mem, trial *t, const houdini_question *q, houdini_answer found) {
  t->was_cut_short |= found.was_cut_short;
  tasks_note(
      mem, t->search, t->subject,
      arena_format(mem, "%zu of %zu candidates are inductive", found.kept.len, q->candidates.len));
  knowledge proved =
      knowledge_joined(scheduler_keep(mem), q->known, (knowledge){.invariants = found.kept});
  t->is_sure = found.excludes_goal;
  if (found.excludes_goal)
    trial_of_model(mem, t, proved);
  t->is_sure = false;
  return proved;
}

definitions trial_of_candidates(arena *mem, trial *t, definitions candidates, knowledge *proved) {
  houdini_question q = trial_question(mem, t, candidates);
  houdini_answer found = houdini_ask(mem, &q);
  *proved = trial_of_answer(mem, t, &q, found);
  return found.kept;
}

/* The kinds of view that find laws look for functions in the rules. */
bool trial_find_laws(arena *mem, trial *t, definitions candidates) {
  arena *keep = scheduler_keep(mem);
  const view_request *plain = &t->search->plain;
  rule mention = {0};
  FOR_EACH (d, candidates)
    if (d->body->contents & HAS_RECURSION)
      PUSH(keep, mention.constraints, d->body);
  bool has_array_function = false;
  FOR_EACH (d, plain->problem->declared)
    has_array_function |= (*d)->kind == DECLARED_RECURSIVE && array_laws_apply_to(*d);
  if (!mention.constraints.len && !has_array_function)
    return false;
  rules all = {0};
  APPEND(keep, all, plain->rules);
  PUSH(keep, all, mention);
  view_request r = view_plain(keep, term_store_copy(keep, plain->store), plain->problem, all, true);
  theorems_views(&r);
  fold_laws_find(&r);
  array_laws_find(&r);
  t->theorems = r.abstraction.theorems;
  return t->theorems.len > 0;
}

bool trial_attempt(arena *mem, attempt_body *pass, void *data) {
  stop_reason stop = attempt(mem, pass, data);
  if (stop && stop != STOP_ERROR)
    unwind(mem, stop);
  return !stop;
}

/* A question that ends at a fixed limit is cheap, and more ticks do not help it. */
void trial_repeat(arena *mem, trial *t, attempt_body *pass, void *data) {
  for (bool needs_more = true; needs_more; t->ticks *= GROWTH) {
    uint64_t start = mem->budget->spent;
    t->was_cut_short = false;
    needs_more = trial_attempt(mem, pass, data) && t->was_cut_short &&
                 mem->budget->spent - start >= t->ticks;
  }
}

double trial_weight(arena *mem, const trial *t, double first, double least) {
  tasks_limit(mem, t->search);
  double age = (double)mem->budget->spent / (double)milliseconds(HALF_LIFE_MS);
  return t->is_sure ? first : least + first / (1 + age * age);
}
