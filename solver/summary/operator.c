#include "solver/summary/operator.h"

#include "algebra/solvable/closure.h"
#include "algebra/solvable/multipliers.h"
#include "algebra/solvable/reflection.h"
#include "lirr/consequence.h"
#include "lirr/formula/rewrite.h"
#include "solver/summary/branches.h"
#include "solver/summary/drift.h"
#include "solver/summary/modular.h"
#include "solver/summary/recurrence.h"
#include "solver/summary/refine.h"

increments relation_increments(arena *mem, const relation *body) {
  variables pre = variables_numeric(mem, body->pre), changes = variables_like(mem, pre);
  polys differences =
      ideal_of_graph(mem, variables_numeric(mem, body->post), polys_of_variables(mem, pre));
  const formula *named = formula_of_ideal(mem, ideal_of_graph(mem, changes, differences));
  return (increments){.pre = pre,
                      .changes = changes,
                      .differences = differences,
                      .steps = formula_and(mem, body->formula, named)};
}

bool relation_keeps(arena *mem, const relation *body, polys ideal, size_t place) {
  poly change = poly_normal(mem, poly_difference(mem, body->post.at[place], body->pre.at[place]));
  FOR_EACH (p, ideal)
    if (p->len == change.len && poly_equal(poly_normal(mem, *p), change))
      return true;
  return false;
}

transition_ideal relation_ideal(arena *mem, const relation *body) {
  transition_ideal t = {.pre = variables_numeric(mem, body->pre),
                        .post = variables_numeric(mem, body->post)};
  t.ideal = lirr_vanishing_ideal(mem, body->formula, variables_join(mem, t.pre, t.post));
  return t;
}

const formula *relation_between(arena *mem, const relation *shape, const formula *f, variables from,
                                variables to) {
  return formula_instance(mem, f, variables_join(mem, shape->pre, shape->post),
                          variables_join(mem, from, to));
}

typedef struct {
  const relation *body;
  loop_operator op;
  summary result;
} task;

/* The method of the paper. */
static void find_equations(arena *mem, void *data) {
  task *t = data;
  transition_ideal ideal = reflectable_ideal(mem, t->body, t->op.degree);
  reflection solvable = reflection_of(mem, &ideal, t->op.degree, t->op.ultimate);
  transition_ideal closed = transition_closure(mem, &solvable.core, t->op.at_least);
  transition_ideal image = transition_image(mem, &closed, solvable.core_simulation, &ideal);
  t->result.ideal = ideal_tidy(mem, image.ideal);
  t->result.is_solvable = t->op.degree == 1 && solvable.recurrences == ideal.pre.len;
}

static void find_multipliers(arena *mem, void *data) {
  task *t = data;
  transition_ideal shape = {.pre = variables_numeric(mem, t->body->pre),
                            .post = variables_numeric(mem, t->body->post),
                            .ideal = {0}};
  path_maps paths = branch_maps(mem, t->body);
  if (!paths.len)
    return;
  polys found = multiplier_relations(
      mem, &shape, paths, darboux_terms_of(mem, shape.pre, paths, t->op.degree, t->op.coupled));
  t->result.ideal = ideal_tidy(mem, polys_join(mem, t->result.ideal, found));
}

/* Without its wraps the body is another one, so its equations have to be proved again. */
static void find_congruences(arena *mem, void *data) {
  task *t = data;
  relation readings[2];
  polys guessed = {0};
  for (size_t i = relation_readings(mem, t->body, readings); i-- > 0;) {
    task guess = {.body = &readings[i], .op = t->op};
    find_equations(mem, &guess);
    if (t->op.multipliers)
      find_multipliers(mem, &guess);
    APPEND(mem, guessed, guess.result.ideal);
  }
  t->result.congruences =
      formula_conjuncts(mem, modular_summary(mem, t->body, guessed, smaller(t->op.at_least, 1)));
}

static void find_inequalities(arena *mem, void *data) {
  task *t = data;
  const formula *some = recurrence_summary(mem, t->body, &t->op);
  if (!t->op.at_least)
    some = formula_or(mem, formula_same(mem, t->body->post, t->body->pre), some);
  t->result.rest = t->result.rest ? formula_and(mem, t->result.rest, some) : some;
}

static void find_phases(arena *mem, void *data) {
  task *t = data;
  t->result.rest = refined_summary(mem, t->body, &t->op);
}

static bool run(arena *mem, attempt_body *part, task *t) {
  if (t->op.budget)
    return attempt_within(mem, t->op.budget, part, t);
  part(mem, t);
  return true;
}

static void find_rest(arena *mem, task *t) {
  const relation *plain = t->body;
  relation with_signs = t->op.thorough ? relation_with_signs(mem, plain) : *plain;
  if (t->op.thorough && !t->op.degree)
    with_signs.formula = formula_relaxation(mem, with_signs.formula);
  t->body = &with_signs;
  if (t->op.refine)
    run(mem, find_phases, t);
  t->result.has_phases = t->result.rest != NULL;
  if ((!t->result.rest || t->op.at_least) && t->op.inequalities)
    run(mem, find_inequalities, t);
  if (t->result.rest && t->op.thorough)
    t->result.rest = formula_and(mem, t->result.rest, guarded_bounds(mem, t->body));
  t->body = plain;
}

summary loop_bounds(arena *mem, const relation *body, const loop_operator *op) {
  task t = {.body = body, .op = *op};
  find_rest(mem, &t);
  return t.result;
}

summary loop_summary(arena *mem, const relation *body, const loop_operator *op) {
  task t = {.body = body, .op = *op};
  while (t.op.degree && !run(mem, find_equations, &t))
    t.op.degree--;
  for (task other = t; t.op.multipliers && other.op.degree; other.op.degree--)
    if (run(mem, find_multipliers, &other)) {
      t.result = other.result;
      break;
    }
  if (t.op.degree && t.body->moduli.len)
    run(mem, find_congruences, &t);
  find_rest(mem, &t);
  return t.result;
}

const formula *summary_beyond_ideal(arena *mem, summary s) {
  const formula *rest = s.rest ? s.rest : formula_constant(true);
  return s.congruences.len
             ? formula_and(mem, beyond_ideal(mem, formula_all(mem, s.congruences), s.ideal), rest)
             : rest;
}

const formula *summary_formula(arena *mem, summary s) {
  return formula_and(mem, formula_of_ideal(mem, s.ideal), summary_beyond_ideal(mem, s));
}
