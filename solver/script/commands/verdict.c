#include "solver/script/commands/verdict.h"

#include "solver/horn/plain.h"
#include "solver/script/commands/evidence.h"
#include "solver/script/commands/explain.h"
#include "solver/script/job.h"

#include <stdio.h>

/* What a job finds out. The command may read it while a job that was abandoned still runs. */
typedef struct {
  atomic_bool is_horn; /* set once the job no longer changes how its problem is read */
  search_record record;
  search_answer answer; /* if the job has come to its end */
} check_progress;

typedef struct {
  bool horn, lirr, each_query;
  check_progress *progress;
} check_request;

static void decide(arena *mem, void *data) {
  job *j = data;
  const check_request *request = j->request;
  check_progress *p = request->progress;
  if (!request->horn)
    problem_choose_reading(mem, &j->problem);
  p->is_horn = request->horn || problem_is_horn(mem, &j->problem);
  if (request->lirr && !p->is_horn)
    p->answer =
        (search_answer){.result = plain_decide_in_lirr(mem, &j->problem), .reason = "incomplete"};
  else
    p->answer = job_search(mem, j,
                           (search_question){.is_plain = !p->is_horn,
                                             .record = &p->record,
                                             .asks_each_query = request->each_query});
}

typedef struct {
  idealhorn *session;
  position where;
} certificate_order;

static void write_certificate(arena *mem, void *data) {
  const certificate_order *order = data;
  command_get_certificate(mem, order->session, order->where, IDEALHORN_CERTIFICATE);
}

/* The reader of the verdict may have gone, and then the next response ends the process. So the
 * certificate comes before the model, and a warning says at once if there is none. */
static void give_safe_evidence(arena *mem, idealhorn *s, position where, bool certificate,
                               bool model) {
  stop_reason stop =
      certificate ? attempt(mem, write_certificate, &(certificate_order){s, where}) : STOP_NONE;
  const char *why =
      stop ? arena_format(mem, stop == STOP_ERROR ? "%s" : "there is no certificate: %s",
                          stop_message(stop, mem->budget))
           : NULL;
  if (stop)
    session_warn(mem, s, where, why);
  if (model)
    command_get_model(mem, s, where);
  if (stop)
    fail(mem, where, "%s", why);
}

/* A search that a limit has stopped may have found some query unsafe. */
static search_answer answer_so_far(const job *j, const search_record *r, stop_reason stop) {
  search_answer answer = search_answer_so_far(j->input, r);
  answer.reason = stop == STOP_TIME     ? "timeout"
                  : stop == STOP_MEMORY ? "memout"
                                        : stop_message(stop, &j->worker.budget);
  return answer;
}

static const verdict *find_verdict(arena *mem, idealhorn *s, command_kind kind, position where,
                                   assertions extra) {
  job *j = job_with_hints(mem, s, where);
  APPEND(j->input, j->problem.assertions, extra);
  j->problem.ends_in_query = kind == COMMAND_QUERY;
  verdict *v = NEW(j->input, verdict);
  APPEND(j->input, v->assertions, j->problem.assertions);
  bool asks_each = kind == COMMAND_CHECK_EACH_QUERY;
  check_progress *p = NEW(j->input, check_progress);
  check_request request = {.horn = asks_each || stack_says_horn(&s->stack, &j->problem),
                           .lirr = stack_has_logic(&s->stack, "QF_LIRR"),
                           .each_query = asks_each || s->options.each_query,
                           .progress = p};
  p->record.home = j->worker.keep;
  j->request = arena_copy(j->input, &request, sizeof request);
  if (asks_each && !problem_is_horn(mem, &j->problem))
    fail(mem, where, "no assertion has a predicate, so there are no queries; use check-sat");
  stop_reason stop = job_run(j, decide, kind == COMMAND_QUERY ? "query" : "check-sat");
  if (stop == STOP_ERROR)
    job_fail(mem, j, stop);
  v->answer = stop ? answer_so_far(j, &p->record, stop) : p->answer;
  v->record = &p->record;
  v->is_horn = p->is_horn;
  v->in_lirr = request.lirr;
  v->has_model = v->answer.result == SATISFIABLE && !v->in_lirr;
  j->result = v;
  /* The next command needs the memory back. */
  s->verdict_job = stop == STOP_MEMORY && !p->record.query_count ? NULL : j;
  return v;
}

/* A model that another reading of the script has given is one for all queries. */
static void list_queries(arena *mem, idealhorn *s, const verdict *v) {
  static const char *const words[] = {
      [UNKNOWN] = "unknown", [SATISFIABLE] = "safe", [UNSATISFIABLE] = "unsafe"};
  text out = {.mem = mem};
  text_add(&out, "(");
  for (size_t i = 0; i < v->record->query_count; i++) {
    const query_verdict *q = &v->record->queries[i];
    text_format(&out, "%s(%s %s)", i ? "\n " : "", assertion_name(mem, v->assertions, q->assertion),
                words[v->answer.result == SATISFIABLE ? SATISFIABLE : q->result]);
  }
  text_add(&out, ")\n");
  session_flush(s, &out);
}

static void note_unknown(idealhorn *s, const char *reason) {
  (void)snprintf(s->reason_unknown, sizeof s->reason_unknown, "%s", reason);
  s->is_undecided = true;
}

void command_check(arena *mem, idealhorn *s, command_kind kind, position where, assertions extra,
                   evidence wanted) {
  bool asks_each = kind == COMMAND_CHECK_EACH_QUERY;
  s->reason_unknown[0] = '\0';
  if (s->options.certificate)
    session_write(s, IDEALHORN_CERTIFICATE, "", 0);
  if (asks_each)
    session_require_undamaged(mem, s, where);
  if (s->stack.now.damaged) {
    note_unknown(s, "an assertion or declaration has failed");
    session_respond(s, "unknown\n");
    return;
  }
  const verdict *v = find_verdict(mem, s, kind, where, extra);
  satisfiability result = v->answer.result;
  if (!result)
    note_unknown(s, v->answer.reason);
  if (!asks_each)
    session_respond(s, !result                                              ? "unknown\n"
                       : (result == SATISFIABLE) != (kind == COMMAND_QUERY) ? "sat\n"
                                                                            : "unsat\n");
  if (asks_each && result == UNSATISFIABLE && !v->answer.derivation.len)
    fail(mem, where, "the assertions contradict each other, but no query is to blame alone");
  if (v->is_horn && (asks_each || s->options.each_query))
    list_queries(mem, s, v);
  if (!result && s->options.explain && !atomic_load(&s->interrupted))
    explain_unknown(mem, s, where);
  if (v->has_model)
    give_safe_evidence(mem, s, where, v->is_horn && s->options.certificate, wanted.model);
  if (v->answer.derivation.len && wanted.proof)
    command_get_proof(mem, s, where, NULL);
}

/* The model of a plain reading holds for one choice of the constants only. */
knowledge verdict_knowledge(arena *mem, const verdict *v) {
  if (v->answer.found || v->answer.is_pieced)
    return (knowledge){.invariants = v->answer.model, .theorems = v->answer.theorems};
  return search_knowledge(mem, v->record);
}

typedef struct {
  search_record *record;
  size_t first_query;
  uint64_t effort;
} follow_up;

static void decide_each(arena *mem, void *data) {
  job *j = data;
  const follow_up *asked = j->request;
  job_search(mem, j,
             (search_question){.record = asked->record,
                               .known = verdict_knowledge(asked->record->home, j->basis->result),
                               .asks_each_query = true,
                               .first_query = asked->first_query,
                               .effort = asked->effort});
}

const search_record *verdict_follow_up(arena *mem, idealhorn *s, position where, assertions instead,
                                       uint64_t effort) {
  job *j = job_on_verdict(mem, s, where);
  j->limits.deadline = options_deadline(&s->options); /* the verdict's may have passed */
  j->problem = verdict_problem(j->input, j->basis);
  j->problem.may_be_plain = j->problem.ends_in_query = false;
  follow_up asked = {.record = NEW(j->input, search_record),
                     .first_query = instead.len ? j->problem.assertions.len : 0,
                     .effort = effort};
  APPEND(j->input, j->problem.assertions, instead);
  asked.record->home = j->worker.keep;
  j->request = arena_copy(j->input, &asked, sizeof asked);
  stop_reason stop = job_run(j, decide_each, "checking each query");
  if (stop == STOP_ERROR || stop == STOP_INTERRUPTED)
    job_fail(mem, j, stop);
  return asked.record;
}

problem verdict_problem(arena *mem, const job *j) {
  const verdict *v = j->result;
  problem p = {.hints = j->problem.hints,
               .declared = j->problem.declared,
               .functions_are_predicates = j->problem.functions_are_predicates,
               .constants_are_predicates = j->problem.constants_are_predicates,
               .may_be_plain = j->problem.may_be_plain,
               .ends_in_query = j->problem.ends_in_query};
  APPEND(mem, p.assertions, v->assertions);
  problem_set_assumptions_apart(mem, &p);
  return p;
}

idealhorn_verdict verdict_of_session(const idealhorn *s) {
  const verdict *v = s->verdict_job ? s->verdict_job->result : NULL;
  if (!v || !v->answer.result)
    return s->is_undecided ? IDEALHORN_UNKNOWN : IDEALHORN_NO_VERDICT;
  if (v->answer.result == SATISFIABLE)
    return v->is_horn ? IDEALHORN_SAFE : IDEALHORN_SAT;
  return v->is_horn ? IDEALHORN_UNSAFE : IDEALHORN_UNSAT;
}
