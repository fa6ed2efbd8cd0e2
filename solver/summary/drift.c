#include "solver/summary/drift.h"

#include "lirr/formula/rewrite.h"
#include "lirr/hull.h"
#include "lirr/prover/prover.h"
#include "lirr/shape.h"

/* For each kind of fact. What was found until then is kept. */
enum { SEARCH_MS = 60 };

typedef struct {
  arena *home; /* of what was found */
  const relation *body;
  poly counter;
  formulas found;
} fact_finder;

static const formula *facts_by(arena *mem, attempt_body *method, fact_finder f) {
  f.home = mem;
  arena *scratch = arena_open(mem);
  attempt_within(scratch, milliseconds(SEARCH_MS), method, &f);
  arena_close(scratch);
  return formula_all(mem, f.found);
}

static void add_fact(fact_finder *f, const formula *fact) {
  PUSH(f->home, f->found, formula_copy(f->home, fact));
}

static bool is_product(const monomial *m, const void *data) {
  (void)data;
  return m->degree > 1;
}

static polys signed_terms(arena *mem, const relation *body) {
  polys terms = relation_increments(mem, body).differences;
  APPEND(mem, terms, polys_of_variables(mem, variables_numeric(mem, body->post)));
  formulas literals = formula_literals(mem, body->formula);
  FOR_EACH (l, literals)
    if ((*l)->degree > 1)
      PUSH(mem, terms, poly_select(mem, (*l)->poly, is_product, NULL, true));
  return terms;
}

static void find_signs(arena *mem, void *data) {
  fact_finder *f = data;
  prover *p = prover_new(mem, PROVER_QUICK);
  prover_assert(p, f->body->formula);
  polys terms = signed_terms(mem, f->body);
  formula_set tried = {0};
  FOR_EACH (t, terms)
    for (int side = 0; side < 2; side++) {
      poly term = side ? poly_neg(mem, *t) : *t;
      const formula *weak = formula_nonnegative(mem, term), *strict = formula_positive(mem, term);
      if (formula_set_add(mem, &tried, weak) &&
          prover_check_with(p, weak->negation) == UNSATISFIABLE)
        add_fact(f, prover_check_with(p, strict->negation) == UNSATISFIABLE ? strict : weak);
    }
}

relation relation_with_signs(arena *mem, const relation *body) {
  relation result = *body;
  if (body->formula->degree > 1)
    result.formula =
        formula_and(mem, body->formula, facts_by(mem, find_signs, (fact_finder){.body = body}));
  return result;
}

/* What `steps` says of the kept variables, and the upper bounds on `term` that they give. */
static const formula *upper_bounds(arena *mem, const formula *steps, poly term, variables kept) {
  variables name = variables_fresh(mem, poly_is_integer(term) ? DOMAIN_INT : DOMAIN_REAL, 1);
  polys meaning = {.at = &term, .len = 1};
  const formula *named =
      formula_and(mem, steps, formula_of_ideal(mem, ideal_of_graph(mem, name, meaning)));
  polyhedron hull = formula_hull(mem, named, variables_join(mem, kept, name));
  polys all = polys_join(mem, hull.nonnegatives, hull.zeros);
  FOR_EACH (p, hull.zeros)
    PUSH(mem, all, poly_neg(mem, *p));
  monomial m = monomial_of(name.at[0]);
  formulas bounds = {0};
  FOR_EACH (p, all)
    if (rational_sign(poly_coefficient(*p, &m)) <= 0)
      PUSH(mem, bounds, formula_nonnegative(mem, poly_replace(mem, *p, name.at[0], term)));
  return formula_all(mem, bounds);
}

/* The variables that change, and the combinations of them that a guard compares. */
static polys guarded_terms(arena *mem, const formula *steps, variables pre, variables kept) {
  variables changing = variables_without(mem, pre, kept);
  table state = variables_set(mem, pre), changing_set = variables_set(mem, changing), seen = {0};
  polys terms = polys_of_variables(mem, changing);
  formulas literals = formula_literals(mem, steps);
  FOR_EACH (l, literals) {
    poly part =
        poly_without_constant(poly_select(mem, (*l)->poly, is_over_set, &changing_set, true));
    if (part.len < 2 || !poly_within((*l)->poly, &state))
      continue;
    part = poly_normal(mem, part);
    if (poly_index(&seen, part) == NONE)
      PUSH(mem, terms, part);
    poly_set_index(mem, &seen, part, 0);
  }
  return terms;
}

/* Otherwise the recurrences and the body's own conditions say as much. */
static bool is_open(linear_solver *body, const formula *condition) {
  return !linear_refutes(body, condition) && !linear_refutes(body, condition->negation);
}

static void add_bounds_if(arena *mem, fact_finder *f, const formula *condition,
                          const formula *steps, poly term, variables kept) {
  add_fact(f, formula_implies(mem, condition,
                              upper_bounds(mem, formula_and(mem, steps, condition), term, kept)));
}

static void find_guarded_bounds(arena *mem, void *data) {
  fact_finder *f = data;
  variables pre = variables_numeric(mem, f->body->pre),
            post = variables_numeric(mem, f->body->post);
  const formula *steps = formula_linear_part(mem, f->body->formula);
  linear_solver *solver = linear_new(mem, true);
  linear_assert(solver, steps);
  variables kept = {0};
  for (size_t i = 0; i < pre.len; i++)
    if (linear_refutes(solver,
                       formula_zero(mem, poly_difference(mem, post.at[i], pre.at[i]))->negation))
      PUSH(mem, kept, pre.at[i]);
  substitution priming = substitution_renaming(mem, pre, post);
  polys terms = guarded_terms(mem, steps, pre, kept);
  FOR_EACH (t, terms) {
    poly later = poly_substitute(mem, *t, &priming);
    const formula *changes = formula_zero(mem, poly_sub(mem, later, *t))->negation;
    size_t directions = 0;
    for (int side = 0; side < 2; side++) {
      poly before = side ? poly_neg(mem, *t) : *t, after = side ? poly_neg(mem, later) : later;
      const formula *rises = formula_positive(mem, poly_sub(mem, after, before));
      if (!is_open(solver, rises))
        continue;
      directions++;
      add_bounds_if(mem, f, rises, steps, poly_neg(mem, before), kept);
      add_bounds_if(mem, f, rises, steps, after, kept);
    }
    for (int side = 0; side < 2 && directions == 2 && is_open(solver, changes); side++) {
      add_bounds_if(mem, f, changes, steps, side ? poly_neg(mem, *t) : *t, kept);
      add_bounds_if(mem, f, changes, steps, side ? poly_neg(mem, later) : later, kept);
    }
  }
}

const formula *guarded_bounds(arena *mem, const relation *body) {
  return facts_by(mem, find_guarded_bounds, (fact_finder){.body = body});
}

static void find_congruences(arena *mem, void *data) {
  fact_finder *f = data;
  increments in = relation_increments(mem, f->body);
  substitution meaning = substitution_of(mem, in.changes, in.differences);
  formulas strides = formula_congruences(mem, in.steps, in.changes);
  FOR_EACH (each, strides) {
    poly change = poly_substitute(mem, poly_without_constant((*each)->poly), &meaning);
    poly total = poly_add_scaled(mem, change, poly_constant_part((*each)->poly), f->counter);
    add_fact(f, formula_like(mem, *each, total));
  }
  add_fact(f, formula_all(mem, formula_congruences(mem, f->body->formula, f->body->post)));
  add_fact(f, formula_all(mem, formula_congruences(mem, f->body->formula, f->body->pre)));
}

const formula *strides_and_residues(arena *mem, const relation *body, poly counter) {
  return facts_by(mem, find_congruences, (fact_finder){.body = body, .counter = counter});
}
