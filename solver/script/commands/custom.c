#include "solver/script/commands/custom.h"

#include "solver/horn/run/completeness.h"
#include "solver/script/commands/inquiry.h"
#include "solver/search/best_summary.h"
#include "solver/summary/paths.h"

#include <string.h>

typedef VECTOR(function_text) function_texts;

static bool is_list(const request *r) { return !r->name || r->kind == COMMAND_GET_CLOSED_FORM; }

/* The answer stands from now on, even if a limit ends the job. */
static void publish(inquiry *q, function_texts answers) {
  bool infix = q->job->options.infix;
  const char *indent = is_list(q->request) && !infix ? "  " : "";
  text out = {.mem = q->job->worker.keep};
  table helpers = {0};
  if (is_list(q->request))
    print_list_open(&out, infix);
  FOR_EACH (f, answers) {
    for (size_t i = 0; !infix && i <= f->meanings.len; i++)
      print_helpers(&out, i ? f->meanings.at[i - 1] : f->body, &helpers, false, indent);
    print_function_text(&out, f, infix, indent);
  }
  if (is_list(q->request))
    print_list_close(&out, infix);
  q->so_far.response = text_string(&out);
  q->job->result = arena_copy(out.mem, &q->so_far, sizeof q->so_far);
}

static void publish_complete_degree(inquiry *q, size_t degree) {
  q->so_far.complete_degree = degree == NONE ? 0 : degree;
  q->job->result = arena_copy(q->job->worker.keep, &q->so_far, sizeof q->so_far);
}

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

static const char *advice_for(arena *mem, const subject *s, const loop_operator *op) {
  return arena_format(
      mem, "hint: the summary of %.60s leaves something open; try :degree auto%s%s\n", s->name,
      op->inequalities ? "" : ", :inequalities true", op->at_least ? "" : " or :at-least 1");
}

static declarations loops_asked_for(inquiry *q) {
  declarations targets = q->request->name ? (declarations){0} : inquiry_loops(q);
  if (q->request->name)
    PUSH(q->mem, targets, q->request->target);
  return targets;
}

static void answer_for_loops(inquiry *q) {
  const request *r = q->request;
  subject_answer *answer = r->kind == COMMAND_GET_LOOP_SUMMARY  ? summary_text
                           : r->kind == COMMAND_GET_REFLECTION  ? reflection_text
                           : r->kind == COMMAND_GET_CLOSED_FORM ? closed_form_text
                           : r->kind == COMMAND_GET_CONE        ? cone_text
                                                                : ideal_text;
  loop_operator inner = r->op;
  inner.at_least = 0;
  path_finder paths = path_finder_for(q->mem, &q->system, inner);
  declarations targets = loops_asked_for(q);
  function_texts answers = {0};
  FOR_EACH (d, targets) {
    subject s = inquiry_subject(q, *d);
    s.taken = q->job->problem.declared;
    s.body = s.body.formula ? s.body : loop_body(&paths, s.loop);
    PUSH(q->mem, answers, answer(q->mem, &q->store, &s, &r->op));
    if (r->kind == COMMAND_GET_LOOP_SUMMARY && r->op.degree == 1 &&
        says_little(q->mem, &s, &LAST(answers)))
      q->so_far.advice = advice_for(q->mem, &s, &r->op);
  }
  q->so_far.had_inner_loops = paths.summaries.len > 0;
  publish(q, answers);
}

/* All loops take each step together, so that none waits for another's costly steps. */
static void answer_with_best_summaries(inquiry *q) {
  declarations targets = loops_asked_for(q);
  subject *subjects = NEW_ARRAY(q->mem, subject, targets.len);
  best_summary *best = NEW_ARRAY(q->mem, best_summary, targets.len);
  for (size_t i = 0; i < targets.len; i++) {
    subjects[i] = inquiry_subject(q, targets.at[i]);
    best[i] = (best_summary){
        .system = &subjects[i].system, .loop = subjects[i].loop, .op = q->request->op, .steps = 0};
  }
  for (bool moved = true; moved;) {
    function_texts answers = {0};
    size_t degree = NONE;
    for (size_t i = 0; i < targets.len; i++) {
      PUSH(q->mem, answers, summary_text_of(q->mem, &q->store, &subjects[i], best[i].found));
      degree = smaller(degree, best[i].complete_degree);
    }
    publish(q, answers);
    publish_complete_degree(q, degree);
    moved = false;
    for (size_t i = 0; i < targets.len; i++)
      moved |= best_summary_improve(q->mem, &best[i]);
  }
}

static void publish_invariants(inquiry *q, definitions found) {
  function_texts answers = {0};
  FOR_EACH (d, found)
    PUSH(q->mem, answers,
         (function_text){arena_format(q->mem, "%s.invariant", d->declaration->name), d->parameters,
                         d->body, .unshared = false});
  publish(q, answers);
}

/* Each is `true` until more is known. */
static const bool *predicates_asked_for(inquiry *q) {
  const request *r = q->request;
  const problem *p = &q->job->problem;
  bool *wanted = NEW_ARRAY(q->mem, bool, p->declared.len + 1);
  declarations all = {0};
  definitions found = {0};
  FOR_EACH (d, p->declared) {
    if (!is_predicate(p, *d))
      continue;
    wanted[all.len] = !r->name || *d == r->target;
    if (wanted[all.len])
      PUSH(q->mem, found,
           (definition){*d, predicate_parameters(q->mem, &q->store, q->rules, *d),
                        term_bool(&q->store, true)});
    PUSH(q->mem, all, *d);
  }
  if (r->name && !found.len)
    inquiry_not_found(q, "predicate", all);
  publish_invariants(q, found);
  return wanted;
}

static void answer_for_predicates(inquiry *q) {
  const request *r = q->request;
  search_question asked = {.rules = q->rules, .system = &q->system};
  asked.wanted = predicates_asked_for(q);
  if (r->is_last_resort)
    return;
  asked.purpose = r->equations_only ? PURPOSE_EQUATIONS : PURPOSE_FACTS;
  if (r->given[ATTRIBUTE_DEGREE].line)
    q->job->options.degree = r->is_auto ? DEGREE_AUTO : r->op.degree;
  inquiry_build_system(q);
  search_answer answer = job_search(q->mem, q->job, asked);
  publish_invariants(q, answer.model);
  if (!r->is_auto && !r->equations_only)
    return;
  horn_system exact = system_exact(q->mem, &q->system, q->system.clauses);
  size_t degree = options_degree(&q->job->options);
  degree = degree ? degree : tuned(q->mem, TUNE_fit_degree);
  for (size_t p = 0; degree && p < system_goal(&exact); p++)
    if (asked.wanted[p])
      degree = completeness_of(q->mem, &exact, p, answer.equations[p], degree).degree;
  publish_complete_degree(q, answer.model.len ? degree : 0);
}

static void inquire(arena *mem, void *data) {
  job *j = data;
  inquiry q = {.mem = mem, .job = j, .request = j->request, .store.mem = mem};
  problem_choose_reading(mem, &j->problem);
  q.rules = rules_of(mem, &q.store, &j->problem);
  if (q.request->kind == COMMAND_GET_INVARIANT) {
    answer_for_predicates(&q);
    return;
  }
  inquiry_build_system(&q);
  (q.request->is_auto ? answer_with_best_summaries : answer_for_loops)(&q);
}

void command_custom(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  s->complete_degree = 0;
  request r = request_read(mem, s, kind, e);
  if (s->stack.now.damaged)
    fail(mem, e->where,
         "an earlier assertion or declaration has failed, so the problem is incomplete");
  const outcome *o = NULL;
  for (; !o; r.is_last_resort = true) {
    job *j = job_new(mem, s, e->where);
    j->request = arena_copy(j->input, &r, sizeof r);
    stop_reason stop = job_run(j, inquire, e->at->symbol->name);
    o = j->result;
    bool may_say_less = o || (kind == COMMAND_GET_INVARIANT && !r.is_last_resort);
    if (stop && !(may_say_less && (stop == STOP_TIME || stop == STOP_MEMORY)))
      job_fail(mem, j, stop);
  }
  request_warn(mem, s, &r, e->at->symbol->name, o->had_inner_loops);
  session_respond(s, o->response);
  s->complete_degree = o->complete_degree;
  if (o->advice)
    session_write(s, IDEALHORN_PROGRESS, o->advice, strlen(o->advice));
}
