#include "lirr/simple.h"

#include "lirr/formula/rewrite.h"
#include "lirr/hull.h"
#include "lirr/linear/linear.h"
#include "lirr/shape.h"

enum { SEARCH_MS = 100, MOST_LITERALS = 80 };

typedef struct {
  arena *home; /* of what was found */
  const formula *formula;
  variables kept;
  formulas found;
} literal_search;

static void find_literals(arena *mem, void *data) {
  literal_search *s = data;
  const formula *linear = formula_linear_part(mem, s->formula);
  variables numeric = variables_numeric(mem, s->kept);
  FOR_EACH (x, numeric) {
    polyhedron interval = formula_hull(mem, linear, (variables){.at = x, .len = 1});
    formulas bounds = formula_conjuncts(mem, polyhedron_formula(mem, &interval));
    APPEND(s->home, s->found, formulas_copy(s->home, bounds));
  }
  APPEND(s->home, s->found, formulas_copy(s->home, formula_congruences(mem, linear, numeric)));
  linear_solver *solver = linear_new(mem, true);
  linear_assert(solver, s->formula);
  formulas literals = formula_literals(mem, s->formula);
  formulas evident = formula_conjuncts(mem, s->formula);
  formula_set seen = {0};
  FOR_EACH (f, evident)
    formula_set_add(mem, &seen, *f);
  FOR_EACH (l, literals)
    if (literals.len <= MOST_LITERALS && formula_set_add(mem, &seen, *l) &&
        linear_refutes(solver, (*l)->negation))
      PUSH(s->home, s->found, *l);
  arena_close(mem);
}

formulas formula_simple_consequences(arena *mem, const formula *f, variables kept) {
  literal_search s = {.home = mem, .formula = f, .kept = kept};
  attempt_within(mem, milliseconds(SEARCH_MS), find_literals, &s);
  return s.found;
}
