#include "solver/script/commands/invariants.h"

#include "algebra/ideal/ideal.h"
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "solver/engine/induction.h"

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

definitions invariants_of(arena *mem, job *j, term_store *store, rules all,
                          const horn_system *system, const bool *wanted, size_t degree) {
  reduction reduced = reduction_of(mem, system, wanted);
  portfolio_result r = job_solve(mem, j,
                                 (portfolio_task){.rules = all,
                                                  .reduction = &reduced,
                                                  .survey = true,
                                                  .choice = j->options.engine == ENGINE_UNROLL
                                                                ? ENGINE_AUTO
                                                                : (engine_choice)j->options.engine,
                                                  .degree = degree});
  lemma_sets none = NEW_ARRAY(mem, formulas, system->predicates.len);
  phase outer = phase_switch(mem, PHASE_CHECKING);
  lemma_sets proved = lemmas_inductive(mem, &reduced.system, none, r.facts);
  phase_switch(mem, outer);
  definitions result = {0};
  for (size_t p = 0; p < system_goal(system); p++) {
    if (!wanted[p])
      continue;
    if (!reduced.system.deriving[p].len)
      PUSH(mem, proved[p], formula_constant(false));
    SORT(proved[p], simplest_first);
    attempt_within(mem, (uint64_t)200 * MILLISECOND, drop_implied, &proved[p]);
    PUSH(mem, result,
         facts_definition(mem, store, all, &system->predicates.at[p], proved[p], false));
  }
  return result;
}
