#include "solver/search/invariants.h"

#include "algebra/ideal/ideal.h"
#include "algebra/polynomial/factor.h"
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "solver/engine/lemmas.h"
#include "solver/search/tasks.h"

#include <string.h>

/* To drop those of one predicate's facts that the others imply. */
enum { TIDYING_MS = 300 };

static int simplest_first(const void *a, const void *b) {
  const formula *x = *(const formula *const *)a, *y = *(const formula *const *)b;
  size_t ranks[2];
  for (int i = 0; i < 2; i++) {
    const formula *f = i ? y : x;
    ranks[i] = f->len ? 2 + f->len : f->kind != FORMULA_ZERO;
  }
  if (ranks[0] != ranks[1])
    return ranks[0] < ranks[1] ? -1 : 1;
  int order = poly_order(&x->poly, &y->poly);
  return order ? order : (x->hash > y->hash) - (x->hash < y->hash);
}

/* Engines find many true things that follow from a few others. An equation that factors is a list
 * of cases, and says less to a reader than the bounds that follow from it. */
static void drop_implied(arena *mem, void *data) {
  formulas *facts = data;
  polys ideal = formulas_polys(mem, *facts, FORMULA_ZERO);
  formulas kept = formula_conjuncts(mem, formula_of_ideal(mem, ideal_tidy(mem, ideal)));
  formulas cases = {0}, plain = {0};
  FOR_EACH (f, kept)
    if ((*f)->degree > 1 && poly_factor(mem, (*f)->poly).len > 1)
      PUSH(mem, cases, *f);
    else
      PUSH(mem, plain, *f);
  kept = plain;
  size_t equations = kept.len;
  FOR_EACH (f, *facts)
    if ((*f)->kind != FORMULA_ZERO)
      PUSH(mem, kept, *f);
  for (size_t i = kept.len; i-- > equations;) {
    formulas others = formulas_except(mem, kept, i);
    bool is_bound = formula_is_inequality(kept.at[i]) && kept.at[i]->degree == 1;
    const formula *known = formula_all(mem, is_bound ? others : formulas_join(mem, cases, others));
    if (formula_check(mem, formula_and(mem, known, kept.at[i]->negation), PROVER_QUICK, NULL) ==
        UNSATISFIABLE)
      kept = others;
  }
  *facts = formulas_join(mem, kept, cases);
}

/* The facts of one run of the tasks. */
typedef struct {
  search search;
  term_store store;
  const reduction *reduction; /* NULL if the time ran out before there was one */
  lemma_sets facts;
} fact_search;

/* The tasks get that share of the time that is left, and the checker the rest. */
static fact_search *search_facts(arena *mem, const search_question *q, const bool *kept,
                                 double share) {
  fact_search *found = NEW(mem, fact_search);
  *found = (fact_search){.search = {.question = q,
                                    .deadline = limits_deadline_at(mem->budget->limits, share),
                                    .plain = {.problem = q->problem, .rules = q->rules},
                                    .kept = kept},
                         .store.mem = mem,
                         .facts = NEW_ARRAY(mem, formulas, q->system->predicates.len)};
  tasks_run(mem, &found->search);
  board *b = found->search.first_board;
  found->reduction = b ? &b->reduction : NULL;
  if (b && !found->search.is_decided)
    facts_read(mem, &b->facts, q->system->predicates.len, found->facts);
  return found;
}

static definition definition_from(arena *mem, fact_search *found, size_t p, formulas facts,
                                  bool linear) {
  const search_question *q = found->search.question;
  const formula *whole = formula_all(mem, facts);
  facts = formula_conjuncts(mem, linear ? formula_linear_part(mem, whole) : whole);
  SORT(facts, simplest_first);
  return definition_of(mem, &found->store, q->rules, &q->system->predicates.at[p],
                       formula_all(mem, facts));
}

/* Whether facts about the reduced system extend to an inductive model of the user's rules. */
static bool pass_checker(arena *mem, fact_search *found, const formulas *facts) {
  const search_question *q = found->search.question;
  phase outer = phase_switch(mem, PHASE_CHECKING);
  const formula **meanings = lemmas_conjoined(mem, q->system, facts);
  meanings[system_goal(q->system)] = formula_constant(true);
  bool passed = reduction_extend_model(mem, found->reduction, meanings);
  definitions model = {0};
  for (size_t p = 0; passed && p < system_goal(q->system); p++)
    PUSH(mem, model,
         definition_of(mem, &found->store, q->rules, &q->system->predicates.at[p], meanings[p]));
  passed = passed && check_model(mem, q->problem, model, (laws){0}, MODEL_INDUCTIVE);
  phase_switch(mem, outer);
  return passed;
}

static search_answer model_or_facts(arena *mem, const search_question *q) {
  fact_search *found = search_facts(mem, q, NULL, 0.85);
  search_answer answer = found->search.answer;
  /* Products that have not settled a linear problem slow the next solver down. */
  bool linear = q->is_linear || system_degree(q->system) <= 1;
  if (!answer.result && found->reduction && pass_checker(mem, found, found->facts))
    for (size_t p = 0; p < system_goal(q->system); p++)
      if (found->facts[p].len && found->reduction->system.deriving[p].len)
        PUSH(mem, answer.model, definition_from(mem, found, p, found->facts[p], linear));
  return answer;
}

/* Tidies the facts of the predicates that are wanted. They are dropped unless they pass. */
static bool tidy_and_check(arena *mem, fact_search *found) {
  const search_question *q = found->search.question;
  lemma_sets all = found->facts, tidy = lemmas_joined(mem, q->system, all, NULL);
  found->facts = NEW_ARRAY(mem, formulas, q->system->predicates.len);
  for (size_t p = 0; found->reduction && p < system_goal(q->system); p++) {
    if (!q->wanted[p])
      continue;
    SORT(tidy[p], simplest_first);
    attempt_within(mem, milliseconds(TIDYING_MS), drop_implied, &tidy[p]);
    if (!found->reduction->system.deriving[p].len)
      PUSH(mem, tidy[p], formula_constant(false));
  }
  /* What follows from the rest may still be what the checker needs to see. */
  if (found->reduction && pass_checker(mem, found, lemmas_joined(mem, q->system, tidy, all)))
    found->facts = tidy;
  return found->facts == tidy;
}

search_answer invariants_of(arena *mem, const search_question *q) {
  if (q->purpose == PURPOSE_VERDICT)
    return model_or_facts(mem, q);
  assert(q->wanted);
  const double share = 0.5;
  fact_search *found = search_facts(mem, q, q->wanted, share);
  /* There may be no formula for a predicate that was resolved away. Then all are kept. */
  if (!tidy_and_check(mem, found)) {
    bool *every = NEW_ARRAY(mem, bool, q->system->predicates.len);
    memset(every, true, system_goal(q->system));
    found = search_facts(mem, q, every, share);
    tidy_and_check(mem, found);
  }
  polys *equations = NEW_ARRAY(mem, polys, q->system->predicates.len);
  search_answer answer = {.equations = equations};
  for (size_t p = 0; p < system_goal(q->system); p++) {
    formulas shown = {0};
    equations[p] = lemmas_ideal(mem, found->facts[p]);
    FOR_EACH (f, found->facts[p])
      if (q->purpose == PURPOSE_FACTS || (*f)->kind == FORMULA_ZERO || formula_is_false(*f) ||
          system_is_word_equation(q->system, *f))
        PUSH(mem, shown, *f);
    if (q->wanted[p])
      PUSH(mem, answer.model, definition_from(mem, found, p, shown, false));
  }
  return answer;
}
