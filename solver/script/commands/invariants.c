#include "solver/script/commands/invariants.h"

#include "algebra/ideal/ideal.h"
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "solver/engine/induction.h"

#include <string.h>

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

/* Engines find many true things that follow from a few others. */
static void drop_implied(arena *mem, void *data) {
  formulas *facts = data;
  polys ideal = formulas_polys(mem, *facts, FORMULA_ZERO);
  formulas kept = formula_conjuncts(mem, formula_of_ideal(mem, ideal_tidy(mem, ideal)));
  size_t equations = kept.len;
  FOR_EACH (f, *facts)
    if ((*f)->kind != FORMULA_ZERO)
      PUSH(mem, kept, *f);
  for (size_t i = kept.len; i-- > equations;) {
    formulas others = formulas_except(mem, kept, i);
    if (formula_check(mem, formula_and(mem, formula_all(mem, others), kept.at[i]->negation),
                      PROVER_QUICK, NULL) == UNSATISFIABLE)
      kept = others;
  }
  *facts = kept;
}

definition facts_definition(arena *mem, term_store *store, rules all, const predicate *p,
                            formulas facts, bool linear) {
  const formula *whole = formula_all(mem, facts);
  facts = formula_conjuncts(mem, linear ? formula_linear_part(mem, whole) : whole);
  SORT(facts, simplest_first);
  return definition_of(mem, store, all, p, formula_all(mem, facts));
}

bool facts_pass_checker(arena *mem, term_store *store, const problem *p, rules all,
                        const reduction *r, const formulas *facts) {
  phase outer = phase_switch(mem, PHASE_CHECKING);
  const formula **meanings = lemmas_conjoined(mem, &r->system, facts);
  meanings[system_goal(&r->system)] = formula_constant(true);
  bool passed = reduction_extend_model(mem, r, meanings);
  definitions model = {0};
  for (size_t i = 0; passed && i < system_goal(&r->system); i++)
    PUSH(mem, model, definition_of(mem, store, all, &r->original->predicates.at[i], meanings[i]));
  passed = passed && check_model(mem, p, model, false);
  phase_switch(mem, outer);
  return passed;
}

/* NULL unless the checker passes them. */
static lemma_sets survey(arena *mem, job *j, term_store *store, rules all,
                         const horn_system *system, const bool *kept, invariant_request wanted) {
  reduction reduced = reduction_of(mem, system, kept);
  engine_choice choice = (engine_choice)j->options.engine;
  portfolio_result r =
      job_solve(mem, j,
                (portfolio_task){.rules = all,
                                 .reduction = &reduced,
                                 .survey = true,
                                 .equations_only = wanted.equations_only,
                                 .choice = choice == ENGINE_UNROLL ? ENGINE_AUTO : choice,
                                 .degree = wanted.degree,
                                 .deadline = job_deadline_at(j, 0.5)});
  lemma_sets tidy = lemma_sets_join(mem, system, r.facts, NULL);
  for (size_t p = 0; p < system_goal(system); p++) {
    if (!wanted.predicates[p])
      continue;
    SORT(tidy[p], simplest_first);
    attempt_within(mem, (uint64_t)200 * MILLISECOND, drop_implied, &tidy[p]);
    if (!reduced.system.deriving[p].len)
      PUSH(mem, tidy[p], formula_constant(false));
  }
  /* What follows from the rest may still be what the checker needs to see. */
  return facts_pass_checker(mem, store, &j->problem, all, &reduced,
                            lemma_sets_join(mem, system, tidy, r.facts))
             ? tidy
             : NULL;
}

definitions invariants_of(arena *mem, job *j, term_store *store, rules all,
                          const horn_system *system, invariant_request wanted) {
  lemma_sets proved = survey(mem, j, store, all, system, wanted.predicates, wanted);
  if (!proved) { /* there may be no formula for a predicate that was resolved away */
    bool *every = NEW_ARRAY(mem, bool, system->predicates.len);
    memset(every, true, system_goal(system));
    proved = survey(mem, j, store, all, system, every, wanted);
  }
  definitions result = {0};
  for (size_t p = 0; p < system_goal(system); p++) {
    formulas shown = {0};
    for (size_t i = 0; proved && i < proved[p].len; i++) {
      const formula *f = proved[p].at[i];
      if (!wanted.equations_only || f->kind == FORMULA_ZERO || formula_is_false(f) ||
          (f->kind == FORMULA_DIVISIBLE && system->moduli.len &&
           2 * rational_bits(f->modulus) > rational_bits(LAST(system->moduli))))
        PUSH(mem, shown, f);
    }
    if (wanted.predicates[p])
      PUSH(mem, result, facts_definition(mem, store, all, &system->predicates.at[p], shown, false));
  }
  return result;
}
