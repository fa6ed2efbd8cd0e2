#include "lirr/prover/products.h"

#include "lirr/formula/guess.h"
#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"
#include "lirr/polyhedra/polyhedron.h"
#include "lirr/prover/congruences.h"
#include "lirr/prover/lemmas.h"

/* The literals, and each also reduced by the ideal, so that the linear solver sees both. */
static const formula *with_reductions(arena *mem, const cube_equations *e) {
  formulas literals = formula_conjuncts(mem, e->rest), all = {0};
  FOR_EACH (l, literals) {
    PUSH(mem, all, *l);
    if (formula_is_inequality(*l) || (*l)->kind == FORMULA_NONZERO)
      PUSH(mem, all, formula_like(mem, *l, quotient_reduce(mem, &e->ideal, (*l)->poly)));
  }
  PUSH(mem, all, formula_of_ideal(mem, groebner_polys(mem, e->ideal.basis)));
  return formula_all(mem, all);
}

/* The equations that the linear relaxation implies and the ideal lacks. */
static const formula *hidden_equations(arena *mem, const cube_equations *e) {
  /* Effort only: an equation that stays hidden can cost a proof. */
  enum { MOST_DIMENSIONS = 120 };
  const formula *relaxed = with_reductions(mem, e);
  formulas literals = formula_conjuncts(mem, relaxed);
  polyhedron bounds = polyhedron_of_cube(mem, literals);
  arena *scratch = arena_open(mem);
  linear_solver *s = linear_new(scratch, true);
  linear_assert(s, relaxed);
  satisfiability result = linear_check(s, (formulas){0});
  monomials dimensions = polys_monomials(scratch, bounds.nonnegatives);
  polys found = {0}, hidden = {0};
  if (result == SATISFIABLE && bounds.nonnegatives.len > 1 && dimensions.len <= MOST_DIMENSIONS)
    found = linear_affine_hull(scratch, s, polys_of_monomials(scratch, dimensions), false);
  FOR_EACH (p, found)
    if (quotient_reduce(scratch, &e->ideal, *p).len)
      PUSH(mem, hidden, poly_copy(mem, *p));
  arena_close(scratch);
  return result == UNSATISFIABLE ? formula_constant(false) : formula_of_ideal(mem, hidden);
}

cube_equations equations_of(arena *mem, formulas cube) {
  for (cube_equations e = {.rest = formula_all(mem, cube)};;) {
    e.rest = cube_solve(mem, e.rest, &e.solved);
    polyhedron p = polyhedron_of_cube(mem, formula_conjuncts(mem, e.rest));
    e.ideal = quotient_plain(mem, p.zeros);
    const formula *hidden =
        formula_is_false(e.rest) ? formula_constant(true) : hidden_equations(mem, &e);
    if (formula_is_true(hidden))
      return e;
    e.rest = formula_and(mem, e.rest, hidden);
  }
}

poly equations_reduce(arena *mem, const cube_equations *e, poly p) {
  return quotient_reduce(mem, &e->ideal, poly_substitute(mem, p, &e->solved));
}

static void copy_values(arena *mem, point *to, const point *from, variables of) {
  point_write(mem, to, of, point_read(mem, from, of));
}

/* Fixes enough variables at their current values to make the formula linear, and solves that. */
static bool solve_pinned(arena *mem, const formula *f, const linear_solver *s, uint64_t *seed,
                         point *model) {
  rewrite pins = {0};
  point found = {0};
  monomials products = linear_products(s);
  FOR_EACH (m, products) {
    const variable *factors = monomial_factors(m);
    variable spared = factors[random_below(seed, m->degree)];
    for (uint32_t i = 0; i < m->degree; i++)
      if (monomial_exponent(m, factors[i]) > 1 ||
          (factors[i] != spared && !point_has(&found, spared))) {
        rational value = rational_copy(mem, point_get(&linear_model(s)->point, factors[i]));
        point_set(mem, &found, factors[i], value);
        rewrite_fix(mem, &pins, factors[i], value);
      }
  }
  const formula *pinned = formula_rewrite(mem, f, &pins);
  linear_solver *rest = linear_new(mem, true);
  linear_assert(rest, pinned);
  if (linear_check(rest, (formulas){0}) != SATISFIABLE)
    return false;
  copy_values(mem, &found, &linear_model(rest)->point, formula_variables(mem, pinned));
  *model = found;
  return formula_holds(mem, f, &(valuation){.point = found});
}

static bool guess_model(arena *mem, const formula *f, guesser *g, point *model) {
  enum { TRIES = 6 };
  for (size_t i = 0; i < TRIES; i++) {
    *model = (point){0};
    if (formula_guess(mem, f, model, g))
      return true;
  }
  return false;
}

static satisfiability refine(arena *mem, const cube_equations *e, size_t rounds, point *model) {
  guesser g = {.spread = 2};
  linear_solver *s = linear_new(mem, true);
  const formula *relaxed = with_reductions(mem, e);
  lemma_source source = {
      .solver = s, .literals = formula_conjuncts(mem, relaxed), .ideal = &e->ideal};
  linear_assert(s, relaxed);
  for (size_t round = 0;; round++, g.spread += g.spread < 1000 ? g.spread / 2 : 0) {
    satisfiability result = linear_check(s, (formulas){0});
    if (result != SATISFIABLE)
      return result;
    *model = (point){0};
    copy_values(mem, model, &linear_model(s)->point, formula_variables(mem, e->rest));
    if (formula_holds(mem, e->rest, &(valuation){.point = *model}))
      return SATISFIABLE;
    if (round == rounds)
      return UNKNOWN;
    if (guess_model(mem, e->rest, &g, model) || solve_pinned(mem, e->rest, s, &g.seed, model))
      return SATISFIABLE;
    arena *scratch = arena_open(mem);
    linear_assert(s, lemmas_for(scratch, &source, round));
    arena_close(scratch);
  }
}

static bool is_linearly_refuted(arena *mem, const formula *f) {
  linear_solver *s = linear_new(mem, true);
  linear_assert(s, f);
  return linear_check(s, (formulas){0}) == UNSATISFIABLE;
}

static const formula *unless_modular(arena *mem, const formula *literal, void *data) {
  (void)mem;
  (void)data;
  return literal->degree > 1 && literal->kind == FORMULA_DIVISIBLE ? formula_constant(true)
                                                                   : literal;
}

/* First with the equations that the cube states, then also with those that its linear part hides.
 */
static bool is_refuted_modularly(arena *mem, formulas cube) {
  substitution solved = {0};
  const formula *f = cube_solve(mem, formula_all(mem, cube), &solved);
  for (int pass = 0; pass < 2; pass++) {
    const formula *found = formula_is_false(f) ? f : congruences_of(mem, formula_conjuncts(mem, f));
    if (formula_is_false(found) ||
        (!formula_is_true(found) &&
         is_linearly_refuted(mem,
                             formula_and(mem, formula_map(mem, f, unless_modular, NULL), found))))
      return true;
    if (pass)
      break;
    cube_equations linear = equations_of(mem, formula_conjuncts(mem, formula_linear_part(mem, f)));
    if (!linear.solved.domain.len && formula_equal(linear.rest, formula_linear_part(mem, f)))
      break;
    f = formula_and(mem, formula_rewrite(mem, f, &(rewrite){.numbers = linear.solved}),
                    linear.rest);
  }
  return false;
}

satisfiability products_decide(arena *mem, formulas cube, size_t rounds, point *model) {
  if (cube_is_modular(cube)) {
    if (is_refuted_modularly(mem, cube))
      return UNSATISFIABLE;
    if (guess_model(mem, formula_all(mem, cube), &(guesser){.spread = 5}, model))
      return SATISFIABLE;
  }
  cube_equations e = equations_of(mem, cube);
  satisfiability result = formula_is_false(e.rest) ? UNSATISFIABLE : refine(mem, &e, rounds, model);
  if (result == SATISFIABLE)
    FOR_EACH (v, e.solved.domain)
      point_set(mem, model, *v, poly_evaluate(mem, *substitution_get(&e.solved, *v), model));
  return result;
}
