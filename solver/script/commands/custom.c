#include "solver/script/commands/custom.h"

#include "solver/script/commands/context.h"
#include "solver/script/commands/invariant.h"
#include "solver/search/loop/best_closed_form.h"
#include "solver/search/loop/best_summary.h"
#include "solver/search/terms/cells.h"
#include "solver/summary/paths.h"

#include <string.h>

/* Whether some number that may change is in no equation of the summary. */
static bool says_little(arena *mem, const subject *s, const function_text *f) {
  table mentioned = {0};
  term_subterms(mem, f->body, &mentioned, &(terms){0});
  for (size_t i = s->body.pre.len; i < s->numbers.len; i++)
    if (s->numbers.at[i]->sort != &bool_sort && !set_has(&mentioned, id_of(s->numbers.at[i])) &&
        !(s->numbers.at[i]->contents & HAS_WORD))
      return true;
  return f->body->op == OP_TRUE;
}

static const char *advice_for(arena *mem, const subject *s) {
  return arena_format(mem, "hint: the summary of %.60s leaves something open; try :best true%s\n",
                      s->name, s->is_relation ? "" : " or :reachable true");
}

static void answer_with_operator(inquiry *q, subjects all) {
  const request *r = q->request;
  subject_answer *answer = r->kind == COMMAND_GET_LOOP_SUMMARY  ? summary_text
                           : r->kind == COMMAND_GET_REFLECTION  ? reflection_text
                           : r->kind == COMMAND_GET_CLOSED_FORM ? closed_form_text
                           : r->kind == COMMAND_GET_CONE        ? cone_text
                                                                : ideal_text;
  context_complete(q, all);
  function_texts answers = {0};
  FOR_EACH (s, all) {
    if (!s->is_relation)
      s->body = steps_body(q->mem, &s->program.steps, s->program.loop, r->op);
    PUSH(q->mem, answers, answer(q->mem, &q->store, s, &r->op));
    if (r->kind == COMMAND_GET_LOOP_SUMMARY && r->op.degree == 1 &&
        says_little(q->mem, s, &LAST(answers)))
      q->so_far.advice = advice_for(q->job->worker.keep, s);
  }
  inquiry_publish(q, answers);
}

static function_texts publish_summaries(inquiry *q, subjects all, const best_summary *best,
                                        bool is_final) {
  function_texts answers = {0};
  for (size_t i = 0; i < all.len; i++)
    PUSH(q->mem, answers,
         summary_text_of(q->mem, &q->store, &all.at[i], best[i].found, best[i].powers, is_final));
  inquiry_publish(q, answers);
  return answers;
}

static void add_cells(inquiry *q, subjects all, function_texts answers) {
  for (size_t i = 0; i < all.len; i++) {
    cells_loop loop = {.states = all.at[i].parameters,
                       .are_constants_fixed = !all.at[i].is_relation,
                       .known = answers.at[i].body};
    loop.steps = inquiry_steps(q, &all.at[i], &loop.header);
    const term *more = cells_summary(q->mem, &q->store, &q->job->problem, &loop);
    answers.at[i].body = terms_conjoined(&q->store, loop.known, more);
    if (more->op != OP_TRUE)
      inquiry_publish(q, answers);
  }
}

/* All loops take each step together, so that none waits for another's costly steps. */
static void answer_with_best_summaries(inquiry *q, subjects all) {
  loop_methods methods = request_methods(q->request);
  best_summary *best = NEW_ARRAY(q->mem, best_summary, all.len);
  for (size_t i = 0; i < all.len; i++)
    best[i] = (best_summary){.program = &all.at[i].program, .methods = methods};
  if (methods.fits || methods.is_best)
    publish_summaries(q, all, best, false);
  context_complete(q, all);
  bool has_bounds = false;
  function_texts answers = {0};
  for (size_t published = 0, moved = true; moved;) {
    size_t version = 0, degree = NONE;
    moved = false;
    for (size_t i = 0; i < all.len; i++) {
      moved |= best_summary_improve(q->mem, &best[i]);
      version += best[i].version;
      degree = smaller(degree, best[i].complete_degree);
      has_bounds |= best[i].found.rest != NULL;
    }
    if (version > published || !answers.len)
      answers = publish_summaries(q, all, best, false);
    inquiry_publish_complete_degree(q, degree);
    published = version;
  }
  if (has_bounds)
    answers = publish_summaries(q, all, best, true);
  if (methods.is_best)
    add_cells(q, all, answers);
}

static void publish_closed_forms(inquiry *q, subjects all, const best_closed_form *best) {
  function_texts answers = {0};
  for (size_t i = 0; i < all.len; i++)
    PUSH(q->mem, answers,
         closed_form_text_of(q->mem, &q->store, &all.at[i], &best[i].found, &best[i].residues));
  inquiry_publish(q, answers);
}

static void answer_with_best_closed_forms(inquiry *q, subjects all) {
  loop_methods methods = request_methods(q->request);
  best_closed_form *best = NEW_ARRAY(q->mem, best_closed_form, all.len);
  for (size_t i = 0; i < all.len; i++)
    best[i] = (best_closed_form){.program = &all.at[i].program, .methods = methods};
  if (methods.is_best)
    publish_closed_forms(q, all, best);
  context_complete(q, all);
  for (size_t published = 0, moved = true; moved;) {
    size_t version = 0;
    moved = false;
    for (size_t i = 0; i < all.len; i++) {
      moved |= best_closed_form_improve(q->mem, &best[i]);
      version += best[i].version;
    }
    if (version > published || !q->job->result)
      publish_closed_forms(q, all, best);
    published = version;
  }
}

static void inquire(arena *mem, void *data) {
  job *j = data;
  inquiry q = {.mem = mem, .job = j, .request = j->request, .store.mem = mem};
  problem_choose_reading(mem, &j->problem);
  q.rules = rules_of(mem, &q.store, &j->problem);
  const request *r = q.request;
  if (r->kind == COMMAND_GET_INVARIANT) {
    invariant_answer(&q);
    return;
  }
  inquiry_build_system(&q);
  subjects all = inquiry_subjects(&q);
  if (!r->is_auto && !r->is_best && !r->is_reachable)
    answer_with_operator(&q, all);
  else if (r->kind == COMMAND_GET_LOOP_SUMMARY)
    answer_with_best_summaries(&q, all);
  else
    answer_with_best_closed_forms(&q, all);
}

void command_custom(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  s->complete_degree = 0;
  request r = request_read(mem, s, kind, e);
  session_require_undamaged(mem, s, e->where);
  const outcome *o = NULL;
  for (; !o; r.is_last_resort = true) {
    job *j = job_with_hints(mem, s, e->where);
    if (kind == COMMAND_GET_INVARIANT && s->is_undecided && s->verdict_job)
      job_build_on_verdict(j);
    j->request = arena_copy(j->input, &r, sizeof r);
    stop_reason stop = job_run(j, inquire, e->at->symbol->name);
    o = j->result;
    bool may_say_less = o || (kind == COMMAND_GET_INVARIANT && !r.is_last_resort);
    if (stop && !(may_say_less && (stop == STOP_TIME || stop == STOP_MEMORY)))
      job_fail(mem, j, stop);
  }
  request_warn(mem, s, &r, e->at->symbol->name, o->had_inner_loops);
  FOR_EACH (warning, o->warnings)
    session_warn(mem, s, e->where, *warning);
  session_respond(s, o->response);
  s->complete_degree = o->complete_degree;
  if (o->advice)
    session_write(s, IDEALHORN_PROGRESS, o->advice, strlen(o->advice));
}
