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
  arena *mem;
  const horn_system *system;
  VECTOR(region) regions;
  const formula **reached; /* by predicate */
} reach;

/* Adds the states that the premise leads to. False if the goal may be reached, a step has a
 * product, or there are too many cubes. */
static bool add_image(arena *scratch, reach *s, const clause *c, const formula *premise) {
  if (c->head == system_goal(s->system))
    return formula_is_refuted(scratch, formula_simplify(scratch, premise, (variables){0}));
  const predicate *head = &s->system->predicates.at[c->head];
  linear_solver *solver = linear_new(scratch, true);
  linear_assert(solver, premise);
  linear_assert(solver, at_head(scratch, head, s->reached[c->head])->negation);
  while (linear_decide(solver, (formulas){0})) {
    if (premise->degree > 1 || s->regions.len == MOST_CUBES)
      return false;
    arena *step_mem = arena_open(scratch);
    const formula *cube = formula_all(
        step_mem,
        cube_tidy(step_mem, project_at(step_mem, premise, linear_model(solver), head->post)));
    linear_assert(solver, cube->negation);
    cube = formula_copy(s->mem, formula_rename(step_mem, cube, head->post, head->pre));
    arena_close(step_mem);
    PUSH(s->mem, s->regions, (region){c->head, cube});
    s->reached[c->head] = formula_or(s->mem, s->reached[c->head], cube);
  }
  return true;
}

/* The same for a clause with one call, from a cube; or for one without, from NULL. */
static bool add_successors(reach *s, const clause *c, const formula *from) {
  arena *scratch = arena_open(s->mem);
  const formula *premise =
      from ? formula_and(scratch, c->constraint, at_call(scratch, &c->body.at[0], from))
           : c->constraint;
  bool is_added = add_image(scratch, s, c, premise);
  arena_close(scratch);
  return is_added;
}

void images_offer(arena *mem, void *data) {
  const engine *e = data;
  const horn_system *system = e->system;
  reach s = {.mem = mem,
             .system = system,
             .reached = NEW_ARRAY(mem, const formula *, system->predicates.len)};
  for (size_t p = 0; p < system->predicates.len; p++)
    s.reached[p] = formula_constant(false);
  FOR_EACH (c, system->clauses)
    if ((*c)->body.len > 1 || (!(*c)->body.len && !add_successors(&s, *c, NULL)))
      return;
  for (size_t i = 0; i < s.regions.len; i++) {
    region from = s.regions.at[i];
    FOR_EACH (c, system->using[from.predicate])
      if (!add_successors(&s, *c, from.cube))
        return;
  }
  lemma_sets model = NEW_ARRAY(mem, formulas, system->predicates.len);
  for (size_t p = 0; p < system_goal(system); p++)
    PUSH(mem, model[p], s.reached[p]);
  engine_tell_witness(mem, e, model);
}
