#include "solver/script/commands/verdict.h"

#include "solver/horn/plain.h"
#include "solver/script/commands/evidence.h"
#include "solver/script/job.h"

#include <stdio.h>

typedef struct {
  bool horn, lirr;
} check_request;

static void decide(arena *mem, void *data) {
  job *j = data;
  const check_request *request = j->request;
  if (!request->horn)
    problem_choose_reading(mem, &j->problem);
  verdict *v = NEW(mem, verdict);
  *v = (verdict){.is_horn = request->horn || problem_is_horn(mem, &j->problem),
                 .in_lirr = request->lirr};
  APPEND(mem, v->assertions, j->problem.assertions);
  if (v->in_lirr && !v->is_horn)
    v->answer =
        (search_answer){.result = plain_decide_in_lirr(mem, &j->problem), .reason = "incomplete"};
  else
    v->answer = job_search(mem, j, (search_question){.is_plain = !v->is_horn});
  v->has_model = v->answer.result == SATISFIABLE && !v->in_lirr;
  j->result = v;
}

static void answer_unknown(idealhorn *s, const char *reason) {
  (void)snprintf(s->reason_unknown, sizeof s->reason_unknown, "%s", reason);
  session_respond(s, "unknown\n");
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

void command_check(arena *mem, idealhorn *s, position where, assertions extra, bool inverted,
                   evidence wanted) {
  s->verdict_job = NULL;
  s->reason_unknown[0] = '\0';
  if (s->options.certificate)
    session_write(s, IDEALHORN_CERTIFICATE, "", 0);
  if (s->stack.now.damaged) {
    answer_unknown(s, "an assertion or declaration has failed");
    return;
  }
  job *j = job_new(mem, s, where);
  APPEND(j->input, j->problem.assertions, extra);
  j->problem.ends_in_query = inverted;
  check_request request = {stack_says_horn(&s->stack, &j->problem),
                           stack_has_logic(&s->stack, "QF_LIRR")};
  j->request = arena_copy(j->input, &request, sizeof request);
  stop_reason stop = job_run(j, decide, inverted ? "query" : "check-sat");
  if (stop == STOP_ERROR)
    job_fail(mem, j, stop);
  if (stop) {
    answer_unknown(s, stop == STOP_TIME     ? "timeout"
                      : stop == STOP_MEMORY ? "memout"
                                            : stop_message(stop, &j->worker.budget));
    return;
  }
  const verdict *v = j->result;
  if (v->answer.result == UNKNOWN) {
    answer_unknown(s, v->answer.reason);
    return;
  }
  s->verdict_job = j;
  session_respond(s, (v->answer.result == SATISFIABLE) != inverted ? "sat\n" : "unsat\n");
  if (v->has_model)
    give_safe_evidence(mem, s, where, v->is_horn && s->options.certificate, wanted.model);
  if (v->answer.derivation.len && wanted.proof)
    command_get_proof(mem, s, where);
}
