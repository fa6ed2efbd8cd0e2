#include "solver/audit/termination.h"
#include "solver/check/check.h"
#include "solver/theory/decide.h"
#include "solver/theory/induction.h"
#include "solver/theory/words/signs.h"

typedef struct {
  const problem *problem;
  table model;
  const word_signs *signs;
  theorems laws;
} judge;

static bool is_valid(arena *mem, const judge *j, const term *t) {
  enum { DEPTH = 3 };
  term_store store = {.mem = mem};
  terms violated = {0};
  PUSH(mem, violated, term_not(&store, definitions_apply(mem, &store, &j->model, t)));
  APPEND(mem, violated, j->problem->assumptions);
  return terms_decide(mem, (decision){violated, j->signs, .depth = DEPTH, .theorems = j->laws},
                      NULL) == UNSATISFIABLE;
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

/* A definition that does not terminate may be contradictory, and would then prove anything. */
static bool helpers_terminate(arena *mem, definitions model) {
  arena *scratch = arena_open(mem);
  terms parts = {0};
  table seen = {0};
  FOR_EACH (d, model)
    if (d->body->contents & HAS_RECURSION)
      term_dependencies(scratch, d->body, &seen, &parts);
  bool all_do = true;
  FOR_EACH (t, parts)
    if (term_applies(*t, DECLARED_RECURSIVE) && set_add(scratch, &seen, id_of((*t)->declaration)))
      all_do = all_do && recursion_falls(scratch, (*t)->declaration->group);
  arena_close(scratch);
  return all_do;
}

bool check_model(arena *mem, const problem *p, definitions model, theorems laws, bool goals) {
  terms all = {0};
  FOR_EACH (a, p->assertions)
    PUSH(mem, all, a->term);
  judge j = {p, definitions_by_declaration(mem, model), word_signs_of(mem, all), laws};
  bool valid = helpers_terminate(mem, model);
  FOR_EACH (law, laws)
    valid = valid && induction_proves(mem, law);
  for (size_t i = 0; valid && i < all.len; i++) {
    arena *scratch = arena_open(mem);
    valid = goals ? is_valid(scratch, &j, all.at[i]) : keeps_rules(scratch, &j, i);
    arena_close(scratch);
  }
  return valid;
}
