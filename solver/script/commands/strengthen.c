#include "solver/script/commands/strengthen.h"

#include "parser/print.h"
#include "solver/horn/plain.h"
#include "solver/script/job.h"
#include "solver/script/text/clause_text.h"
#include "solver/view/cells.h"

static void find_invariants(arena *mem, void *data) {
  job *j = data;
  term_store *store = term_store_new(mem);
  rules all = rules_of(mem, store, &j->problem);
  view_request views = view_plain(mem, store, &j->problem, all, true);
  cells_add(&views, CELLS_NAMED);
  horn_system system = system_of_rules(mem, store, &j->problem, all, &views.abstraction, NULL);
  bool is_linear = j->options.strengthen == STRENGTHEN_LINEAR;
  search_answer found = job_search(
      mem, j, (search_question){.rules = all, .system = &system, .is_linear = is_linear});
  j->result = arena_copy(mem, &found.model, sizeof found.model);
}

/* If the assumptions contradict each other, no choice of the constants is safe. */
static void settle_assumptions(arena *mem, job *j) {
  problem *p = &j->problem;
  satisfiability result = plain_set_assumptions_apart(j->input, p, &(assignment){0});
  if (result == UNKNOWN || (result == UNSATISFIABLE && p->ends_in_query))
    fail(mem, j->where, "the assertions on the constants %s contradict each other",
         result ? "do" : "may");
  if (result == UNSATISFIABLE) {
    term_store store = {.mem = j->input};
    p->assumptions = (terms){0};
    PUSH(j->input, p->assertions, (assertion){term_bool(&store, false), j->where, .label = NULL});
  }
}

void command_strengthen(arena *mem, idealhorn *s, position where, assertions extra, bool is_query) {
  if (s->stack.now.damaged)
    fail(mem, where, "no script is written, because an assertion or declaration has failed");
  job *j = job_with_hints(mem, s, where);
  APPEND(j->input, j->problem.assertions, extra);
  j->problem.ends_in_query = is_query;
  problem_choose_reading(mem, &j->problem);
  bool has_functions = false;
  FOR_EACH (a, j->problem.assertions)
    has_functions |= a->term->contents & HAS_FUNCTION;
  if (has_functions && !problem_is_horn(mem, &j->problem))
    fail(mem, where, "no assertion has a predicate, so there are no Horn clauses to strengthen");
  /* The script's logic is HORN, which would make predicates of them. */
  FOR_EACH (d, j->problem.declared)
    if ((*d)->kind == DECLARED_FUNCTION && (*d)->range == &bool_sort &&
        !is_predicate(&j->problem, *d))
      fail(mem, where,
           "%.80s is no predicate here, so these are not Horn clauses; use (set-logic HORN)",
           (*d)->name);
  settle_assumptions(mem, j);
  stop_reason stop = job_run(j, find_invariants, "strengthen");
  if (stop == STOP_ERROR || stop == STOP_INTERRUPTED)
    job_fail(mem, j, stop);
  s->limits.memory =
      0; /* a filter must pass its input on, even if the search has used up the limit */
  text out = {.mem = mem};
  text_add(&out, s->scripts ? "(reset)\n" : "");
  print_clauses(&out, s->stack.signature, &j->problem,
                stop ? (definitions){0} : *(const definitions *)j->result);
  s->scripts++;
  session_flush(s, &out);
}
