#include "solver/search/search.h"

#include "solver/search/invariants.h"
#include "solver/search/tasks.h"

static search_answer find_verdict(arena *mem, const search_question *q) {
  search s = {.question = q};
  phase outer = phase_switch(mem, PHASE_SIMPLIFYING);
  term_store *store = NEW(mem, term_store);
  store->mem = mem;
  s.plain = view_plain(mem, store, q->problem, rules_of(mem, store, q->problem), true);
  phase_switch(mem, outer);
  tasks_run(mem, &s);
  s.answer.reason = s.is_doubted
                        ? "an answer was found but not confirmed; it may rest on a quantifier, a "
                          "free constant, a division by zero or a theory that is only approximated"
                        : "incomplete";
  return s.answer;
}

search_answer search_ask(arena *mem, const search_question *q) {
  return !q->system                      ? find_verdict(mem, q)
         : q->purpose == PURPOSE_VERDICT ? invariants_or_model(mem, q)
                                         : invariants_of(mem, q);
}
