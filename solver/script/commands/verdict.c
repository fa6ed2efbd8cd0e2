#include "solver/script/commands/verdict.h"

#include "parser/elaborate.h"
#include "solver/script/commands/evidence.h"
#include "solver/script/commands/plain.h"
#include "solver/script/job.h"

#include <stdio.h>

typedef struct {
  bool horn, lirr;
} check_request;

static void decide_horn(arena *mem, job *j, verdict *v) {
  v->answer = set_assumptions_apart(mem, &j->problem, &v->assignment);
  if (v->answer == UNSATISFIABLE && j->problem.ends_in_query)
    fail(mem, j->where, "the assertions on the constants contradict each other");
  /* A counterexample holds for all values of the constants, but a model has to give some. A query
   * has no answer without any. */
  v->reason = "no values were found that satisfy the assertions on the constants";
  if (v->answer == UNSATISFIABLE || (v->answer == UNKNOWN && j->problem.ends_in_query))
    return;
  search_answer r = job_search(mem, j, (search_question){.purpose = PURPOSE_VERDICT});
  if (r.verdict != VERDICT_SAFE) {
    v->answer = r.verdict == VERDICT_UNSAFE ? UNSATISFIABLE : UNKNOWN;
    v->reason = r.reason;
  }
  v->defined = r.model;
  v->found = r.found;
  v->derivation = r.derivation;
}

static void decide_plainly_with(arena *mem, verdict *v, bool matches_only) {
  verdict found = *v;
  found.answer = plain_decide(mem, &v->whole, matches_only, &found.assignment, &found.defined);
  found.found = NULL; /* there may be a Horn model, for constants that were given no values */
  if (found.answer != UNKNOWN)
    *v = found;
}

static void decide_plainly(arena *mem, void *v) { decide_plainly_with(mem, v, false); }
/* Instances from models would walk through the states of a loop one by one. */
static void decide_by_matches(arena *mem, void *v) { decide_plainly_with(mem, v, true); }

/* Horn clauses are more likely the axioms of a plain formula if they stand beside unknown
 * functions, or beside a recursive function that applies a predicate. */
static bool applies_functions(const problem *p) {
  FOR_EACH (d, p->declared)
    if (((*d)->kind == DECLARED_FUNCTION && (*d)->domain.len && (*d)->range != &bool_sort) ||
        ((*d)->contents & HAS_RELATION))
      return true;
  return false;
}

static void decide(arena *mem, void *data) {
  enum { BRIEFLY = 2000 * MILLISECOND };
  job *j = data;
  const check_request *request = j->request;
  if (!request->horn)
    problem_choose_reading(mem, &j->problem);
  verdict *v = NEW(mem, verdict);
  *v = (verdict){.reason = "incomplete", .assignment.total = true, .whole = j->problem};
  v->whole.assertions = (assertions){0};
  APPEND(mem, v->whole.assertions, j->problem.assertions);
  bool horn = request->horn || problem_is_horn(mem, &j->problem);
  bool plain_first =
      horn && j->problem.may_be_plain && !request->horn && applies_functions(&j->problem);
  if (request->lirr && !horn)
    v->answer = plain_decide_in_lirr(mem, &j->problem);
  else if (!horn)
    decide_plainly(mem, v);
  if (plain_first)
    attempt_within(mem, BRIEFLY, decide_by_matches, v);
  if (horn && v->answer == UNKNOWN)
    decide_horn(mem, j, v);
  if (horn && v->answer == UNKNOWN && !j->problem.ends_in_query && j->problem.may_be_plain)
    attempt_within(mem, plain_first ? UINT64_MAX : BRIEFLY, decide_plainly, v);
  v->has_model = v->answer == SATISFIABLE && !request->lirr;
  v->in_lirr = request->lirr;
  v->is_horn = horn;
  j->result = v;
}

static void answer_unknown(idealhorn *s, const char *reason) {
  (void)snprintf(s->reason_unknown, sizeof s->reason_unknown, "%s", reason);
  session_respond(s, "unknown\n");
}

/* Universal assertions are clauses, even if no predicate occurs in them. */
static bool has_clauses(const idealhorn *s, const problem *p) {
  bool universal = false;
  FOR_EACH (a, p->assertions)
    universal |= a->term->op == OP_FORALL;
  return s->stack.now.has_rules || (universal && stack_has_logic(&s->stack, "HORN"));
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
  check_request request = {inverted || has_clauses(s, &j->problem),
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
  if (v->answer == UNKNOWN) {
    answer_unknown(s, v->reason);
    return;
  }
  s->verdict_job = j;
  session_respond(s, (v->answer == SATISFIABLE) != inverted ? "sat\n" : "unsat\n");
  if (v->has_model && wanted.model)
    command_get_model(mem, s, where);
  if (v->has_model && v->is_horn && s->options.certificate)
    command_get_certificate(mem, s, where, IDEALHORN_CERTIFICATE);
  if (v->derivation.len && wanted.proof)
    command_get_proof(mem, s, where);
}

assertion query_assertion(arena *mem, signature *names, const sexpr *query) {
  const sexpr *subject = &query->at[1];
  const declaration *d = subject->kind == SEXPR_SYMBOL ? subject->symbol->declaration : NULL;
  const term *reachable;
  if (d && d->kind <= DECLARED_RELATION && d->range == &bool_sort)
    reachable = term_apply(&names->store, d,
                           predicate_parameters(mem, &names->store, (rules){0}, d), &bool_sort);
  else
    reachable = elaborate_as(mem, names, subject, &bool_sort);
  return (assertion){term_not(&names->store, reachable), query->where, .label = NULL};
}
