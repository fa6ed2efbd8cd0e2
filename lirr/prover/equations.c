#include "lirr/prover/equations.h"

#include "lirr/formula/simplify.h"
#include "lirr/linear/linear.h"
#include "lirr/polyhedra/polyhedron.h"

const formula *equations_relaxation(arena *mem, const cube_equations *e, record *r) {
  formulas literals = formula_conjuncts(mem, e->rest), all = {0};
  FOR_EACH (l, literals) {
    PUSH(mem, all, *l);
    if (!formula_is_inequality(*l) && (*l)->kind != FORMULA_NONZERO)
      continue;
    poly normal = quotient_reduce(mem, &e->ideal, (*l)->poly);
    PUSH(mem, all, formula_like(mem, *l, normal));
    record_reduced(r, *l, normal);
  }
  polys basis = groebner_polys(mem, e->ideal.basis);
  FOR_EACH (g, basis)
    record_member(r, *g);
  PUSH(mem, all, formula_of_ideal(mem, basis));
  return formula_all(mem, all);
}

/* The equations that the linear relaxation implies and the ideal lacks; false if it has no model.
 */
static const formula *hidden_equations(arena *mem, const cube_equations *e, record *r) {
  /* Effort only: an equation that stays hidden can cost a proof. */
  enum { MOST_DIMENSIONS = 120 };
  const formula *relaxed = equations_relaxation(mem, e, r);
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
  if (result == UNSATISFIABLE) {
    record_refuted(r, relaxed);
    return formula_constant(false);
  }
  record_hidden(r, hidden, literals);
  return formula_of_ideal(mem, hidden);
}

static void substitute_definitions(arena *mem, cube_equations *e, record *r) {
  for (;;) {
    substitution found;
    const formula *rest = cube_solve_once(mem, e->rest, &found);
    if (!found.domain.len)
      return;
    record_substituted(r, e->rest, &found);
    substitution_then(mem, &e->solved, &found);
    e->rest = rest;
  }
}

cube_equations equations_of(arena *mem, formulas cube, record *r) {
  for (cube_equations e = {.rest = formula_all(mem, cube)};;) {
    substitute_definitions(mem, &e, r);
    polyhedron p = polyhedron_of_cube(mem, formula_conjuncts(mem, e.rest));
    e.ideal = quotient_plain(mem, p.zeros);
    const formula *hidden =
        formula_is_false(e.rest) ? formula_constant(true) : hidden_equations(mem, &e, r);
    if (formula_is_true(hidden))
      return e;
    formulas found = formula_conjuncts(mem, hidden);
    APPEND(mem, e.hidden, found);
    e.rest = formula_and(mem, e.rest, hidden);
  }
}

poly equations_reduce(arena *mem, const cube_equations *e, poly p) {
  return quotient_reduce(mem, &e->ideal, poly_substitute(mem, p, &e->solved));
}
