#include "solver/engine/conjecture/partial_equations.h"

#include "solver/engine/conjecture/fit_equations.h"

/* Effort only: these limit the candidates. */
enum { MOST_MONOMIALS = 130, MOST_GUARDS = 6, MOST_EQUATIONS = 4, HABITS = 8 };

/* Many equations are the mark of too few states. */
static polys few_equations(arena *mem, const engine *e, states some, size_t p, size_t degree) {
  polys equations = fit_to_states(mem, e, some, p, degree, MOST_MONOMIALS);
  SORT(equations, poly_order);
  equations.len = smaller(equations.len, MOST_EQUATIONS);
  return equations;
}

static void add_phase(arena *mem, const samples *known, size_t p, const formula *guard,
                      size_t degree, formulas *found) {
  states inside = {0};
  valuation state = {0};
  FOR_EACH (values, known->of[p]) {
    point_write(mem, &state.point, known->engine->system->predicates.at[p].pre, *values);
    if (formula_holds(mem, guard, &state))
      PUSH(mem, inside, *values);
  }
  polys equations = inside.len < known->of[p].len
                        ? few_equations(mem, known->engine, inside, p, degree)
                        : (polys){0};
  FOR_EACH (q, equations)
    PUSH(mem, *found, formula_implies(mem, guard, formula_zero(mem, *q)));
}

lemma_sets phase_equations(arena *mem, const samples *known, const hints *all, size_t degree) {
  const horn_system *s = known->engine->system;
  lemma_sets found = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++)
    for (size_t i = 0; i < smaller(all[p].guards.len, MOST_GUARDS); i++) {
      add_phase(mem, known, p, all[p].guards.at[i], degree, &found[p]);
      add_phase(mem, known, p, all[p].guards.at[i]->negation, degree, &found[p]);
    }
  return found;
}

lemma_sets boundary_inequalities(arena *mem, const samples *known, size_t degree) {
  engine *e = known->engine;
  size_t count = system_goal(e->system), wanted = 0;
  for (size_t p = 0; p < count; p++)
    wanted = larger(wanted, smaller(fit_size(mem, e, p, degree), MOST_MONOMIALS));
  formula_set *sets = NEW_ARRAY(mem, formula_set, count);
  for (uint64_t habit = 1; habit <= HABITS; habit++) {
    samples regular = samples_new(mem, e->system, e);
    regular.walker.habit = habit;
    samples_gather(&regular, 2 * wanted + 8, (uint64_t)(1 + wanted / 8) * MILLISECOND);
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
