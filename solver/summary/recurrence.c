#include "solver/summary/recurrence.h"

#include "lirr/consequence.h"
#include "lirr/formula/rewrite.h"
#include "lirr/hull.h"
#include "lirr/linear/linear.h"
#include "lirr/prover/projection.h"

static polyhedron consequences(arena *mem, const formula *f, variables kept,
                               const loop_operator *op) {
  return op->budget ? formula_hull(mem, f, kept) : lirr_consequences(mem, f, kept);
}

static bool is_linear(const monomial *m, const void *data) {
  (void)data;
  return m->degree == 1;
}

/* `steps` is the body with `changes` for X' - X. */
static polys kept_terms(arena *mem, const formula *steps, variables changes, variables pre,
                        const loop_operator *op) {
  if (!op->degree)
    return (polys){0};
  polys zeros = op->budget ? formula_hull(mem, steps, changes).zeros
                           : lirr_vanishing_ideal(mem, steps, changes);
  zeros = groebner_polys(mem, groebner_graded(mem, zeros));
  return polys_rename(mem, subspace_over(mem, zeros, is_linear, NULL), changes, pre);
}

static bool has_recurrence_form(const monomial *m, const void *names) {
  return m->degree == 1 || monomial_within(m, names);
}

/* Those of the form linear(changes) + polynomial(names). With the changes as the first block, such
 * an element of the ideal is a combination of such elements of the basis and of its part over the
 * names alone, which is the same in every iteration. */
static polyhedron recurrences_in(arena *mem, const polyhedron *all, variables changes,
                                 const table *names) {
  groebner *basis = groebner_eliminating(mem, all->zeros, changes);
  polyhedron reduced = {groebner_polys(mem, basis),
                        groebner_reduce_all(mem, basis, all->nonnegatives)};
  return polyhedron_project(mem, &reduced, has_recurrence_form, names);
}

static polys iterated(arena *mem, polys once, const table *names, poly counter) {
  polys result = {0};
  FOR_EACH (p, once) {
    poly steady = poly_select(mem, *p, is_over_set, names, true),
         change = poly_sub(mem, *p, steady);
    PUSH(mem, result, change.len ? poly_add(mem, change, poly_mul(mem, counter, steady)) : steady);
  }
  return result;
}

static const formula *recurrences(arena *mem, const relation *body, const loop_operator *op) {
  variables pre = variables_numeric(mem, body->pre), post = variables_numeric(mem, body->post);
  variables changes = variables_like(mem, pre);
  polys differences = ideal_of_graph(mem, post, polys_of_variables(mem, pre));
  const formula *steps = formula_and(
      mem, body->formula, formula_of_ideal(mem, ideal_of_graph(mem, changes, differences)));
  polys kept = kept_terms(mem, steps, changes, pre, op);
  variables names = {0};
  FOR_EACH (p, kept)
    PUSH(mem, names, variable_fresh(mem, poly_is_integer(*p) ? DOMAIN_INT : DOMAIN_REAL));
  steps = formula_and(mem, steps, formula_of_ideal(mem, ideal_of_graph(mem, names, kept)));
  variables vocabulary = variables_join(mem, changes, names);
  polyhedron all = consequences(mem, steps, vocabulary, op);
  table name_set = variables_set(mem, names);
  polyhedron once = recurrences_in(mem, &all, changes, &name_set);

  poly counter = poly_variable(mem, variable_fresh(mem, DOMAIN_INT));
  substitution meaning = substitution_of(mem, vocabulary, polys_join(mem, differences, kept));
  polyhedron many = {
      polys_substitute(mem, iterated(mem, once.zeros, &name_set, counter), &meaning),
      polys_substitute(mem, iterated(mem, once.nonnegatives, &name_set, counter), &meaning)};
  poly surplus = poly_shift(mem, counter, rational_of(-(slong)larger(op->at_least, 1)));
  return formula_and(mem, formula_nonnegative(mem, surplus), polyhedron_formula(mem, &many));
}

/* What the body says of one of its two states: exactly if that is cheap, or else convexly. */
static const formula *condition_on(arena *mem, const formula *body, variables state,
                                   const loop_operator *op) {
  enum { FEW_CUBES = 6 };
  const formula *exact = body->degree <= 1 && op->budget
                             ? formula_interpolate(mem, body, NULL, state, FEW_CUBES)
                             : NULL;
  if (exact)
    return exact;
  polyhedron convex = consequences(mem, body, variables_numeric(mem, state), op);
  convex.zeros = ideal_tidy(mem, convex.zeros);
  return polyhedron_formula(mem, &convex);
}

const formula *body_conditions(arena *mem, const relation *body, const loop_operator *op) {
  const formula *before = condition_on(mem, body->formula, body->pre, op);
  return formula_and(mem, before, condition_on(mem, body->formula, body->post, op));
}

static const formula *kept_flags(arena *mem, const relation *body) {
  linear_solver *s = NULL;
  formulas kept = {0};
  for (size_t i = 0; i < body->pre.len; i++) {
    if (variable_domain(body->pre.at[i]) != DOMAIN_BOOL)
      continue;
    if (!s)
      linear_assert(s = linear_new(mem, false), body->formula);
    const formula *changes =
        formula_same(mem, (variables){body->post.at + i, 1, 0}, (variables){body->pre.at + i, 1, 0})
            ->negation;
    if (linear_refutes(s, changes))
      PUSH(mem, kept, changes->negation);
  }
  return formula_all(mem, kept);
}

typedef struct {
  const relation *body;
  loop_operator op;
  const formula *found;
} task;

static void summarize(arena *mem, void *data) {
  task *t = data;
  formulas parts = {0};
  PUSH(mem, parts, recurrences(mem, t->body, &t->op));
  PUSH(mem, parts, kept_flags(mem, t->body));
  PUSH(mem, parts, body_conditions(mem, t->body, &t->op));
  const formula *all = formula_all(mem, parts);
  t->found = t->op.degree ? all : formula_linear_part(mem, all);
}

/* Each carry of a word is a case with a large integer hull. The exact cone multiplies the cases'
 * equations and bounds, and gains little by that over their convex hull. */
const formula *recurrence_summary(arena *mem, const relation *body, const loop_operator *op) {
  task t = {body, *op, NULL};
  if (body->moduli.len && !op->budget &&
      !attempt_within(mem, (uint64_t)100 * MILLISECOND, summarize, &t))
    t.op.budget = UINT64_MAX;
  if (!t.found)
    summarize(mem, &t);
  return t.found;
}
