#include "solver/engine/explore/images.h"

#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"
#include "lirr/linear/linear.h"
#include "lirr/prover/projection.h"
#include "lirr/prover/prover.h"

/* Of all predicates together. */
enum { MOST_CUBES = 192 };

typedef struct {
  size_t predicate;
  const formula *cube; /* over its `pre` */
} region;

typedef struct {
  const horn_system *system;
  VECTOR(region) regions;
  const formula **reached; /* by predicate */
} reach;

/* False if the goal may be reached, a step has a product, or there are too many cubes. */
static bool add_image(arena *mem, reach *s, const clause *c, const formula *premise) {
  if (c->head == system_goal(s->system))
    return formula_check(mem, formula_simplify(mem, premise, (variables){0}), PROVER_USUAL, NULL) ==
           UNSATISFIABLE;
  const predicate *head = &s->system->predicates.at[c->head];
  linear_solver *solver = linear_new(mem, true);
  linear_assert(solver, premise);
  linear_assert(solver, at_head(mem, head, s->reached[c->head])->negation);
  while (linear_decide(solver, (formulas){0})) {
    if (premise->degree > 1 || s->regions.len == MOST_CUBES)
      return false;
    const formula *cube = formula_all(
        mem, cube_tidy(mem, project_at(mem, premise, linear_model(solver), head->post)));
    linear_assert(solver, cube->negation);
    cube = formula_rename(mem, cube, head->post, head->pre);
    PUSH(mem, s->regions, (region){c->head, cube});
    s->reached[c->head] = formula_or(mem, s->reached[c->head], cube);
  }
  return true;
}

void images_offer(arena *mem, void *data) {
  const engine *e = data;
  const horn_system *system = e->system;
  reach s = {system, .reached = NEW_ARRAY(mem, const formula *, system->predicates.len)};
  for (size_t p = 0; p < system->predicates.len; p++)
    s.reached[p] = formula_constant(false);
  FOR_EACH (c, system->clauses)
    if ((*c)->body.len > 1 || (!(*c)->body.len && !add_image(mem, &s, *c, (*c)->constraint)))
      return;
  for (size_t i = 0; i < s.regions.len; i++) {
    region from = s.regions.at[i];
    FOR_EACH (c, system->using[from.predicate])
      if (!add_image(
              mem, &s, *c,
              formula_and(mem, (*c)->constraint, at_call(mem, &(*c)->body.at[0], from.cube))))
        return;
  }
  lemma_sets model = NEW_ARRAY(mem, formulas, system->predicates.len);
  for (size_t p = 0; p < system_goal(system); p++)
    PUSH(mem, model[p], s.reached[p]);
  engine_tell(mem, e, (engine_report){REPORT_MODEL, .lemmas = model, .is_final = true});
}
