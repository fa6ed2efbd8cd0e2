#include "solver/search/search.h"

#include "solver/horn/plain.h"
#include "solver/search/invariants.h"
#include "solver/search/proved.h"
#include "solver/search/queries/queries.h"
#include "solver/search/reason.h"
#include "solver/search/tasks.h"

/* For Horn clauses that are read as a plain formula, while they may be either. */
enum { PLAIN_READING_MS = 2400 };
/* To check what a search has proved without reaching a verdict. */
enum { KNOWLEDGE_MS = 2000 };

typedef struct {
  problem whole;
  bool matches_only; /* instances from models would walk through the states of a loop one by one */
  search_answer *answer;
} plain_reading;

static void decide_plainly(arena *mem, void *data) {
  const plain_reading *p = data;
  search_answer found = {.assignment.total = true};
  found.result = plain_decide(mem, &p->whole, p->matches_only, &found.assignment, &found.model);
  if (found.result != UNKNOWN)
    *p->answer = found;
}

/* Horn clauses are more likely the axioms of a plain formula if they stand beside unknown
 * functions, or beside a recursive function that applies a predicate. */
static bool applies_functions(const problem *p) {
  FOR_EACH (d, p->declared)
    if (((*d)->kind == DECLARED_FUNCTION && (*d)->domain.len && (*d)->range != &bool_sort) ||
        ((*d)->contents & HAS_RELATION))
      return true;
  return false;
}

static search_answer decide_together(arena *mem, const search_question *q, term_store *store,
                                     rules all) {
  search *s = tasks_plan_verdict(mem, q, store, all);
  q->record->last = s;
  const char *size_limit = tasks_run(mem, s);
  if (!s->answer.result)
    s->answer.reason = reason_for_unknown(mem, s, size_limit);
  return s->answer;
}

static search_answer decide_clauses(arena *mem, const search_question *q) {
  arena *home = arena_open(q->record->home); /* the record refers to the problem and its rules */
  /* A counterexample holds for all values of the constants, but a model has to give some. A query
   * has no answer without any. */
  search_answer constants = {
      .assignment.total = true,
      .reason = "no values were found that satisfy the assertions on the constants"};
  constants.result = plain_set_assumptions_apart(home, q->problem, &constants.assignment);
  if (constants.result == UNSATISFIABLE && q->problem->ends_in_query)
    fail(mem, q->where, "the assertions on the constants contradict each other");
  phase outer = phase_switch(mem, PHASE_SIMPLIFYING);
  term_store *store = term_store_new(home);
  rules all = rules_of(home, store, q->problem);
  phase_switch(mem, outer);
  if (q->asks_each_query)
    queries_list(q, all);
  if (constants.result == UNSATISFIABLE || (!constants.result && q->problem->ends_in_query))
    return constants;
  q = arena_copy(home, q, sizeof *q);
  search_answer answer =
      q->asks_each_query ? queries_decide(home, q, all) : decide_together(home, q, store, all);
  answer.assignment = constants.assignment;
  return answer.result == SATISFIABLE && !constants.result ? constants : answer;
}

search_answer search_ask(arena *mem, const search_question *q) {
  assert(q->strategy && q->cores && (q->system || q->purpose == PURPOSE_VERDICT));
  if (q->system)
    return invariants_of(mem, q);
  search_answer answer = {.reason = "incomplete"};
  bool is_both = !q->is_plain && q->problem->may_be_plain && !q->problem->ends_in_query;
  plain_reading plain = {.whole = *q->problem,
                         .matches_only =
                             is_both && !q->asks_each_query && applies_functions(q->problem),
                         .answer = &answer};
  plain.whole.assertions = (assertions){0};
  APPEND(mem, plain.whole.assertions, q->problem->assertions);
  uint64_t ticks = milliseconds(PLAIN_READING_MS);
  if (q->is_plain)
    decide_plainly(mem, &plain);
  else if (plain.matches_only)
    attempt_within(mem, ticks, decide_plainly, &plain);
  if (!q->is_plain && !answer.result)
    answer = decide_clauses(mem, q);
  ticks = plain.matches_only ? UINT64_MAX : ticks;
  plain.matches_only = false;
  if (is_both && !answer.result)
    attempt_within(mem, ticks, decide_plainly, &plain);
  return answer;
}

search_answer search_answer_so_far(arena *mem, const search_record *r) {
  for (size_t i = 0; i < r->query_count; i++)
    if (r->queries[i].result == UNSATISFIABLE)
      return (search_answer){.result = UNSATISFIABLE,
                             .derivation =
                                 derivation_ending(mem, r->queries[i].steps, r->queries[i].last)};
  return (search_answer){0};
}

knowledge search_knowledge(arena *mem, const search_record *r) {
  knowledge earlier = r->known ? *r->known : (knowledge){0};
  return r->last
             ? knowledge_joined(mem, earlier, proved_by(mem, r->last, milliseconds(KNOWLEDGE_MS)))
             : earlier;
}
