#include "solver/check/check.h"
#include "solver/theory/decide.h"
#include "solver/theory/words/signs.h"

typedef struct {
  const problem *problem;
  table model;
  const word_signs *signs;
} judge;

static bool is_valid(arena *mem, const judge *j, const term *t) {
  enum { DEPTH = 3 };
  term_store store = {.mem = mem};
  terms violated = {0};
  PUSH(mem, violated, term_not(&store, definitions_apply(mem, &store, &j->model, t)));
  APPEND(mem, violated, j->problem->assumptions);
  return terms_decide(mem, (decision){violated, j->signs, .depth = DEPTH}, NULL) == UNSATISFIABLE;
}

static bool keeps_rules(arena *mem, const judge *j, size_t index) {
  term_store store = {.mem = mem};
  rules all = {0};
  rules_of_assertion(mem, &store, j->problem, index, &all);
  FOR_EACH (r, all) {
    terms premises = {0};
    APPEND(mem, premises, r->body);
    APPEND(mem, premises, r->constraints);
    if (r->head && !is_valid(mem, j,
                             term_binary(&store, OP_IMPLIES, &bool_sort,
                                         term_fold(&store, OP_AND, &bool_sort, premises), r->head)))
      return false;
  }
  return true;
}

bool check_model(arena *mem, const problem *p, definitions model, bool goals) {
  terms all = {0};
  FOR_EACH (a, p->assertions)
    PUSH(mem, all, a->term);
  judge j = {p, definitions_by_declaration(mem, model), word_signs_of(mem, all)};
  bool valid = true;
  for (size_t i = 0; valid && i < all.len; i++) {
    arena *scratch = arena_open(mem);
    valid = goals ? is_valid(scratch, &j, all.at[i]) : keeps_rules(scratch, &j, i);
    arena_close(scratch);
  }
  return valid;
}
