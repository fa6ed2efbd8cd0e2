#include "lirr/prover/explain_cube.h"

#include "algebra/ideal/divisor_set.h"
#include "lirr/prover/lemmas.h"
#include "lirr/prover/prover.h"

/* A literal of the cube, or something that follows from earlier claims. */
typedef struct {
  const formula *says;
  bool is_given, is_needed;
  indices premises;
  poly a, b;   /* optional: it uses the rule of signs for these */
  poly member; /* optional: and that this is 0, or a multiple of the modulus, by the equations */
  divisor_set *equations;
} claim;

typedef struct {
  arena *mem;
  VECTOR(claim) claims;
  indices literals; /* the claims that are given, and the equations and congruences they hide */
  indices sources;  /* those of them that are equations */
  polys generators; /* and their polynomials */
  indices cases;    /* what the congruences say of the size of their polynomials */
  formula_set known;
  explained_case result;
} explainer;

/* A linear solver that has claims as its assumptions. */
typedef struct {
  linear_solver *solver;
  indices claims;
  formulas assumed;
} workspace;

static size_t add_claim(explainer *e, claim c) {
  PUSH(e->mem, e->claims, c);
  return e->claims.len - 1;
}

static bool add_literal(explainer *e, claim c) {
  if (formula_is_true(c.says) || !formula_set_add(e->mem, &e->known, c.says))
    return false;
  PUSH(e->mem, e->literals, add_claim(e, c));
  if (c.says->kind == FORMULA_ZERO) {
    PUSH(e->mem, e->sources, LAST(e->literals));
    PUSH(e->mem, e->generators, c.says->poly);
  }
  return true;
}

static void assume(const explainer *e, workspace *w, size_t place) {
  PUSH(e->mem, w->claims, place);
  PUSH(e->mem, w->assumed, e->claims.at[place].says);
}

static workspace workspace_of(const explainer *e, indices claims) {
  workspace w = {.solver = linear_new(e->mem, true)};
  FOR_EACH (place, claims)
    assume(e, &w, *place);
  return w;
}

static indices core_of(const explainer *e, const workspace *w) {
  indices core = formulas_places(e->mem, w->assumed, linear_core(w->solver));
  FOR_EACH (place, core) {
    assert(*place < w->claims.len);
    *place = w->claims.at[*place];
  }
  return core;
}

/* After a refutation, makes false the last claim. */
static bool conclude(explainer *e, const workspace *w) {
  add_claim(e, (claim){formula_constant(false), .premises = core_of(e, w)});
  return true;
}

static satisfiability check(explainer *e, const workspace *w) {
  satisfiability result = linear_check(w->solver, w->assumed);
  if (result == UNSATISFIABLE)
    conclude(e, w);
  return result;
}

/* The numbers that multiply a carry in an equation, in descending order. */
static rationals moduli_of(const explainer *e) {
  rationals moduli = {0};
  FOR_EACH (g, e->generators)
    FOR_EACH (s, *g)
      if (s->monomial.degree == 1 && variable_is_carry(s->monomial.few[0]) &&
          !rational_is_unit(s->coefficient)) {
        rational m = rational_abs(e->mem, s->coefficient);
        rationals_merge(e->mem, &moduli, (rationals){&m, 1, 0});
      }
  return moduli;
}

static divisor_set *equations_modulo(const explainer *e, rational modulus) {
  polys usable = polys_join(e->mem, e->generators, (polys){0});
  FOR_EACH (g, usable)
    *g = rational_is_zero(modulus) || poly_is_integer(*g) ? *g : (poly){0};
  divisor_set d = divisor_set_of(e->mem, usable, modulus);
  return arena_copy(e->mem, &d, sizeof d);
}

static bool uses_products(const explainer *e, division d) {
  for (size_t i = 0; i < d.cofactors.len; i++)
    if (d.cofactors.at[i].len &&
        poly_degree(d.cofactors.at[i]) + poly_degree(e->generators.at[i]) > 1)
      return true;
  return false;
}

/* Also as cases, which spare the linear solver its branching where the member is small. */
static bool add_congruence(explainer *e, divisor_set *d, poly member) {
  arena *mem = e->mem;
  rational below = rational_neg(mem, d->modulus);
  const formula *cases[] = {
      formula_zero(mem, member), formula_nonnegative(mem, poly_shift(mem, member, below)),
      formula_nonnegative(mem, poly_shift(mem, poly_neg(mem, member), below))};
  claim c = {formula_divisible(mem, member, d->modulus), .member = member, .equations = d};
  if (!add_literal(e, c))
    return false;
  c.says = formula_any(mem, (formulas){cases, COUNT(cases), 0});
  PUSH(mem, e->cases, add_claim(e, c));
  return true;
}

/* Of each disequality that is congruent to a number. With `all`, it completes the basis, and
 * also takes each literal that products make congruent to something linear. */
static bool add_congruences(explainer *e, divisor_set *d, bool all) {
  bool any = false;
  for (size_t i = 0, count = e->literals.len; i < count; i++) {
    const formula *l = e->claims.at[e->literals.at[i]].says;
    bool differs = l->kind == FORMULA_NONZERO;
    if (!(differs || (all && formula_is_inequality(l))) || !poly_is_integer(l->poly))
      continue;
    division q = divisor_set_divide(d, l->poly, differs && all);
    poly member = poly_sub(e->mem, l->poly, q.remainder);
    if ((differs && poly_is_constant(q.remainder)) ||
        (all && poly_degree(q.remainder) <= 1 && uses_products(e, q)))
      any |= add_congruence(e, d, member);
  }
  return any;
}

static bool is_refuted_modularly(explainer *e, bool all) {
  rationals moduli = moduli_of(e);
  for (size_t i = moduli.len; i-- > 0;) {
    if (!add_congruences(e, equations_modulo(e, moduli.at[i]), all))
      continue;
    workspace w = workspace_of(e, e->literals);
    FOR_EACH (place, e->cases)
      assume(e, &w, *place);
    if (!linear_relax(w.solver, w.assumed))
      return conclude(e, &w);
  }
  return false;
}

static bool excludes(linear_solver *s, formulas assumed, bool as_integers) {
  return as_integers ? linear_check(s, assumed) == UNSATISFIABLE : !linear_relax(s, assumed);
}

static int earlier_first(const void *a, const void *b) {
  return monomial_compare(&((const poly *)a)->at->monomial, &((const poly *)b)->at->monomial);
}

/* What may be 0: each carry, less the integer nearest to it in the workspace's model, and the
 * bounds that are tight there. */
static polys possible_equations(const explainer *e, const workspace *w) {
  arena *mem = e->mem;
  const valuation *model = linear_model(w->solver);
  polys carries = {0}, tight = {0};
  variables all = formula_variables(mem, formula_all(mem, w->assumed));
  FOR_EACH (v, all)
    if (variable_is_carry(*v))
      PUSH(mem, carries,
           poly_shift(mem, poly_variable(mem, *v),
                      rational_neg(mem, rational_round(mem, point_get(&model->point, *v)))));
  SORT(carries, earlier_first);
  FOR_EACH (l, w->assumed)
    if ((*l)->kind == FORMULA_NONNEGATIVE &&
        rational_compare(valuation_of(mem, model, (*l)->poly), rational_of(1)) < 0)
      PUSH(mem, tight, (*l)->poly);
  return polys_join(mem, carries, tight);
}

/* Adds the equations that the workspace hides; it has a model. With an ideal, only those outside of
 * that, and the integers' branches are searched for them too. */
static bool add_hidden_equations(explainer *e, workspace *w, const quotient *ideal) {
  arena *mem = e->mem;
  polys candidates = possible_equations(e, w);
  linear_solver *quick = linear_new(mem, true); /* most fail, and need no core */
  linear_assert(quick, formula_all(mem, w->assumed));
  bool any = false;
  FOR_EACH (p, candidates) {
    claim c = {.says = formula_zero(mem, *p)};
    const formula *denied = c.says->negation;
    if (formula_index(&e->known.seen, c.says) != NONE ||
        (ideal && !quotient_reduce(mem, ideal, *p).len) ||
        !excludes(quick, (formulas){&denied, 1, 0}, ideal) ||
        !excludes(w->solver, formulas_join(mem, w->assumed, (formulas){&denied, 1, 0}), ideal))
      continue;
    c.premises = core_of(e, w);
    if (!add_literal(e, c))
      continue;
    any = true;
    assume(e, w, LAST(e->literals));
    linear_assert(quick, c.says);
  }
  return any;
}

static void assume_rewritten(explainer *e, workspace *w, divisor_set *d, size_t place, poly p) {
  const formula *l = e->claims.at[place].says;
  claim c = {formula_like(e->mem, l, p), .member = poly_sub(e->mem, l->poly, p), .equations = d};
  PUSH(e->mem, c.premises, place);
  if (!formula_is_true(c.says))
    assume(e, w, add_claim(e, c));
}

/* The literals without the solved variables, and also in normal form, and a basis of the ideal. */
static workspace reduced_literals(explainer *e, divisor_set *d, const quotient *ideal) {
  workspace w = workspace_of(e, (indices){0});
  FOR_EACH (place, e->literals) {
    const formula *l = e->claims.at[*place].says;
    poly p = divisor_set_substitute(d, l->poly), normal = quotient_reduce(e->mem, ideal, p);
    assume_rewritten(e, &w, d, *place, p);
    if (l->kind != FORMULA_ZERO && l->kind != FORMULA_DIVISIBLE && !poly_equal(p, normal))
      assume_rewritten(e, &w, d, *place, normal);
  }
  polys basis = groebner_polys(e->mem, ideal->basis);
  FOR_EACH (g, basis)
    assume(e, &w, add_claim(e, (claim){formula_zero(e->mem, *g), .member = *g, .equations = d}));
  return w;
}

static bool is_refuted_by_lemmas(explainer *e, workspace *w, divisor_set *d,
                                 const quotient *ideal) {
  lemma_reasons reasons;
  lemma_source source = {w->solver, formula_conjuncts(e->mem, formula_all(e->mem, w->assumed)),
                         ideal, .reasons = &reasons};
  /* For a fresh model: the search for equations has used the solver. */
  satisfiability result = linear_check(w->solver, w->assumed);
  for (size_t round = 0;
       result == SATISFIABLE && linear_products(w->solver).len && round < PROVER_THOROUGH;
       round++) {
    reasons = (lemma_reasons){0};
    lemmas_for(e->mem, &source, round);
    FOR_EACH (r, reasons)
      if (!formula_is_true(r->lemma))
        assume(e, w,
               add_claim(e, (claim){r->lemma, .a = r->a, .b = r->b, .member = r->member,
                                    .equations = d}));
    result = check(e, w);
  }
  return result == UNSATISFIABLE;
}

/* The cheap ways first, and each again when an equation has come to light. */
static bool refute(explainer *e) {
  for (;;) {
    if (is_refuted_modularly(e, false))
      return true;
    workspace w = workspace_of(e, e->literals);
    if (!linear_relax(w.solver, w.assumed))
      return conclude(e, &w);
    if (add_hidden_equations(e, &w, NULL))
      continue;
    if (polys_degree(e->generators) > 1 && is_refuted_modularly(e, true))
      return true;
    divisor_set *d = equations_modulo(e, rational_of(0));
    polys rest = {0};
    FOR_EACH (g, d->rest)
      PUSH(e->mem, rest, g->vector);
    quotient ideal = quotient_of(e->mem, rest, (variables){0}, (variables){0});
    w = reduced_literals(e, d, &ideal);
    satisfiability result = check(e, &w);
    if (result != SATISFIABLE)
      return result == UNSATISFIABLE;
    if (!add_hidden_equations(e, &w, &ideal))
      return is_refuted_by_lemmas(e, &w, d, &ideal);
  }
}

static void add_step(explainer *e, explained_step step) {
  FOR_EACH (s, e->result.steps)
    if (s->kind == step.kind && poly_equal(s->a, step.a) && poly_equal(s->b, step.b))
      return;
  PUSH(e->mem, e->result.steps, step);
}

static bool need(explainer *e, size_t place);

/* Writes the member as a combination of the equations, and of the modulus. */
static bool need_member(explainer *e, const claim *c) {
  arena *mem = e->mem;
  division q = divisor_set_divide(c->equations, c->member, true);
  poly excess = c->member;
  for (size_t i = 0; i < q.cofactors.len; i++) {
    poly cofactor = q.cofactors.at[i], g = e->generators.at[i];
    excess = poly_sub(mem, excess, poly_mul(mem, cofactor, g));
    if (cofactor.len && !need(e, e->sources.at[i]))
      return false;
    if (!poly_is_constant(cofactor))
      add_step(
          e, (explained_step){STEP_MULTIPLE, g, poly_normal(mem, poly_without_constant(cofactor))});
  }
  if (!q.remainder.len && !poly_is_constant(excess))
    add_step(e,
             (explained_step){STEP_WHOLE,
                              poly_scale(mem, excess, rational_inverse(mem, c->equations->modulus)),
                              {0}});
  return !q.remainder.len;
}

/* False if a cofactor is out of reach. */
static bool need(explainer *e, size_t place) {
  assert(place < e->claims.len && e->claims.at);
  claim *c = &e->claims.at[place];
  if (c->is_needed)
    return true;
  c->is_needed = true;
  if (c->is_given)
    PUSH(e->mem, e->result.literals, c->says);
  if (!poly_is_constant(c->a) && !poly_is_constant(c->b))
    add_step(e, (explained_step){STEP_SIGNS, poly_normal(e->mem, c->a), poly_normal(e->mem, c->b)});
  FOR_EACH (premise, c->premises)
    if (!need(e, *premise))
      return false;
  return !c->member.len || need_member(e, c);
}

bool explain_cube(arena *mem, formulas cube, explained_case *result) {
  explainer e = {.mem = mem};
  FOR_EACH (l, cube)
    add_literal(&e, (claim){*l, .is_given = true});
  bool refuted = refute(&e) && need(&e, e.claims.len - 1);
  *result = e.result;
  return refuted;
}
