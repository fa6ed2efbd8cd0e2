#include "solver/engine/conjecture/partial.h"

#include "lirr/formula/valuation.h"
#include "solver/engine/conjecture/fit.h"

enum {
  MOST_GUARDS = 12,   /* of one predicate, whose phases get equations */
  MOST_EQUATIONS = 4, /* that are taken from one set of states */
  POLICIES = 8,       /* that runs follow in search of a boundary */
};

static size_t most_monomials(const arena *mem) { return tuned(mem, TUNE_fit_monomials) / 4; }

/* Only the simplest are kept: if many equations fit, that is usually because the states are too few
 * to refute them. */
static polys few_equations(arena *mem, const engine *e, states some, size_t p, size_t degree) {
  polys equations = fit_to_states(mem, e, some, p, degree, most_monomials(mem));
  SORT(equations, poly_order);
  equations.len = smaller(equations.len, MOST_EQUATIONS);
  return equations;
}

static void add_phase(arena *mem, const engine *e, const samples *known, size_t p,
                      const formula *guard, size_t degree, formulas *found) {
  states inside = {0};
  valuation state = {0};
  FOR_EACH (values, known->of[p]) {
    point_write(mem, &state.point, e->system->predicates.at[p].pre, *values);
    if (formula_holds(mem, guard, &state))
      PUSH(mem, inside, *values);
  }
  polys equations =
      inside.len < known->of[p].len ? few_equations(mem, e, inside, p, degree) : (polys){0};
  FOR_EACH (q, equations)
    PUSH(mem, *found, formula_implies(mem, guard, formula_zero(mem, *q)));
}

lemma_sets partial_phase_equations(arena *mem, const engine *e, const samples *known,
                                   const hints *all, size_t degree) {
  const horn_system *s = e->system;
  lemma_sets found = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++)
    for (size_t i = 0; i < smaller(all[p].guards.len, MOST_GUARDS); i++) {
      add_phase(mem, e, known, p, all[p].guards.at[i], degree, &found[p]);
      add_phase(mem, e, known, p, all[p].guards.at[i]->negation, degree, &found[p]);
    }
  return found;
}

lemma_sets partial_boundaries(arena *mem, const engine *e, const samples *known, size_t degree) {
  size_t count = system_goal(e->system), wanted = 0;
  for (size_t p = 0; p < count; p++)
    wanted = larger(wanted, smaller(fit_size(mem, e, p, degree), most_monomials(mem)));
  formula_set *sets = NEW_ARRAY(mem, formula_set, count);
  for (uint64_t policy = 1; e->has_true_runs && policy <= POLICIES; policy++) {
    samples regular = samples_new(mem, e->system, NULL);
    regular.executor.policy = policy;
    samples_gather(mem, &regular, 2 * wanted + 2);
    for (size_t p = 0; p < count; p++) {
      polys equations = few_equations(mem, e, regular.of[p], p, degree);
      FOR_EACH (q, equations) {
        formula_set_add(mem, &sets[p], formula_nonnegative(mem, *q));
        formula_set_add(mem, &sets[p], formula_nonnegative(mem, poly_neg(mem, *q)));
      }
    }
  }
  lemma_sets found = NEW_ARRAY(mem, formulas, count + 1);
  for (size_t p = 0; p < count; p++)
    found[p] = samples_filter(mem, known, p, sets[p].list);
  return found;
}
