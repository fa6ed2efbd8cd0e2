#include "solver/summary/recurrence.h"

#include "lirr/consequence.h"
#include "lirr/formula/rewrite.h"
#include "lirr/hull.h"
#include "lirr/linear/linear.h"
#include "lirr/prover/projection.h"
#include "lirr/prover/prover.h"
#include "solver/summary/branches.h"
#include "solver/summary/drift.h"
#include "solver/summary/periods.h"

/* For the bounds that are sums, and as much for those that follow a period. */
enum { BOUNDS_MS = 300 };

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

typedef struct {
  const relation *body;
  increments in;
  poly counter;
  polys bounds; /* not negative if the changes are the totals of `counter` iterations */
} totals;

/* Linear terms of which each changes by a polynomial in the earlier ones. */
typedef struct {
  variables names;
  polys terms;
  const formula *steps; /* with the names for the terms */
  substitution next;    /* of the names that change */
} solvable_terms;

static solvable_terms solvable_terms_of(arena *mem, const increments *in) {
  solvable_terms s = {.steps = in->steps};
  substitution term_of = substitution_renaming(mem, in->changes, in->pre);
  span known = {0};
  for (size_t before = NONE; before != s.names.len && s.names.len < in->pre.len;) {
    before = s.names.len;
    table names = variables_set(mem, s.names);
    polyhedron all = {
        .zeros = lirr_vanishing_ideal(mem, s.steps, variables_join(mem, in->changes, s.names)),
        .nonnegatives = {0}};
    polys equations = recurrences_in(mem, &all, in->changes, &names).zeros;
    FOR_EACH (p, equations) {
      poly steady = poly_select(mem, *p, is_over_set, &names, true);
      poly term = poly_substitute(mem, poly_sub(mem, *p, steady), &term_of);
      if (!span_add(mem, &known, term))
        continue;
      PUSH(mem, s.names, variable_fresh(mem, poly_is_integer(term) ? DOMAIN_INT : DOMAIN_REAL));
      PUSH(mem, s.terms, term);
      poly name = poly_variable(mem, LAST(s.names));
      s.steps = formula_and(mem, s.steps, formula_zero(mem, poly_sub(mem, name, term)));
      if (steady.len)
        substitution_set(mem, &s.next, LAST(s.names), poly_sub(mem, name, steady));
    }
  }
  return s;
}

/* Newton's series: k values of p add up to the sum of C(k, r + 1) times its r-th difference. */
static poly sum_of_values(arena *mem, poly p, const substitution *next, poly counter) {
  poly sum = {0}, binomial = counter;
  for (slong r = 1; p.len; r++) {
    sum = poly_add(mem, sum, poly_mul(mem, binomial, p));
    p = poly_sub(mem, poly_substitute(mem, p, next), p);
    binomial = poly_scale(mem, poly_mul(mem, binomial, poly_shift(mem, counter, rational_of(-r))),
                          rational_inverse(mem, rational_of(r + 1)));
  }
  return sum;
}

/* LIRR does not know that a square is not negative, so it cannot tell which branch adds most. */
static const formula *extreme_increments(arena *mem, const relation *body, const increments *in) {
  path_maps paths = branch_maps(mem, body);
  formula_set tried = {0};
  formulas proved = {0};
  FOR_EACH (path, paths)
    for (size_t i = 0; i < in->pre.len; i++) {
      poly x = poly_variable(mem, in->pre.at[i]);
      poly surplus = poly_sub(mem, poly_add(mem, x, poly_variable(mem, in->changes.at[i])),
                              poly_substitute(mem, x, path));
      for (int side = 0; side < 2; side++) {
        const formula *claim = formula_nonnegative(mem, side ? surplus : poly_neg(mem, surplus));
        if (formula_set_add(mem, &tried, claim) && formula_entails(mem, in->steps, claim))
          PUSH(mem, proved, claim);
      }
    }
  return formula_all(mem, proved);
}

static void add_sums(arena *mem, void *data) {
  totals *t = data;
  const increments *in = &t->in;
  solvable_terms s = solvable_terms_of(mem, in);
  if (!s.next.domain.len || s.names.len == in->pre.len)
    return;
  if (in->steps->degree > 1)
    s.steps = formula_and(mem, s.steps, extreme_increments(mem, t->body, in));
  polyhedron all = lirr_consequences(mem, s.steps, variables_join(mem, in->changes, s.names));
  table names = variables_set(mem, s.names), moving = variables_set(mem, s.next.domain);
  polys once = recurrences_in(mem, &all, in->changes, &names).nonnegatives, many = {0};
  FOR_EACH (p, once) {
    poly bound = poly_select(mem, *p, is_over_set, &names, true), change = poly_sub(mem, *p, bound);
    if (change.len && (poly_meets(bound, &moving) || in->steps->degree > 1))
      PUSH(mem, many, poly_add(mem, change, sum_of_values(mem, bound, &s.next, t->counter)));
  }
  substitution meaning = substitution_of(mem, s.names, s.terms);
  t->bounds = polys_join(mem, t->bounds, polys_substitute(mem, many, &meaning));
}

static void add_periods(arena *mem, void *data) {
  totals *t = data;
  t->bounds = polys_join(mem, t->bounds, periodic_bounds(mem, t->body, t->counter));
}

static const formula *recurrences(arena *mem, const relation *body, const loop_operator *op) {
  increments in = relation_increments(mem, body);
  polys kept = kept_terms(mem, in.steps, in.changes, in.pre, op);
  variables names = {0};
  FOR_EACH (p, kept)
    PUSH(mem, names, variable_fresh(mem, poly_is_integer(*p) ? DOMAIN_INT : DOMAIN_REAL));
  const formula *steps =
      formula_and(mem, in.steps, formula_of_ideal(mem, ideal_of_graph(mem, names, kept)));
  variables vocabulary = variables_join(mem, in.changes, names);
  polyhedron all = consequences(mem, steps, vocabulary, op);
  table name_set = variables_set(mem, names);
  polyhedron once = recurrences_in(mem, &all, in.changes, &name_set);

  totals t = {.body = body,
              .in = in,
              .counter = poly_variable(mem, variable_fresh(mem, DOMAIN_INT)),
              .bounds = {0}};
  if ((op->degree > 1 || op->thorough) && !op->budget) {
    attempt_within(mem, milliseconds(BOUNDS_MS), add_sums, &t);
    attempt_within(mem, milliseconds(BOUNDS_MS), add_periods, &t);
  }
  substitution meaning = substitution_of(mem, vocabulary, polys_join(mem, in.differences, kept));
  polys bounds = polys_join(mem, iterated(mem, once.nonnegatives, &name_set, t.counter), t.bounds);
  polyhedron many = {
      polys_substitute(mem, iterated(mem, once.zeros, &name_set, t.counter), &meaning),
      polys_substitute(mem, bounds, &meaning)};
  poly surplus = poly_shift(mem, t.counter, rational_of(-(slong)larger(op->at_least, 1)));
  const formula *found =
      formula_and(mem, formula_nonnegative(mem, surplus), polyhedron_formula(mem, &many));
  return op->thorough ? formula_and(mem, found, strides_and_residues(mem, body, t.counter)) : found;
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
    const formula *changes = formula_same(mem, (variables){.at = body->post.at + i, .len = 1},
                                          (variables){.at = body->pre.at + i, .len = 1})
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
  task t = {.body = body, .op = *op, .found = NULL};
  if (body->moduli.len && !op->budget && !attempt_within(mem, milliseconds(100), summarize, &t))
    t.op.budget = UINT64_MAX;
  if (!t.found)
    summarize(mem, &t);
  return t.found;
}
