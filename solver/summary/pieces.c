#include "solver/summary/pieces.h"

#include "algebra/polynomial/span.h"
#include "algebra/solvable/strata.h"
#include "lirr/formula/simplify.h"
#include "lirr/prover/projection.h"
#include "lirr/prover/prover.h"

enum { MOST_PIECES = 128 };

formulas cube_at(arena *mem, formulas cube, variables state, polys values) {
  substitution s = substitution_of(mem, state, values);
  formulas result = {0};
  FOR_EACH (l, cube)
    PUSH(mem, result,
         formula_is_arithmetic(*l) ? formula_like(mem, *l, poly_substitute(mem, (*l)->poly, &s))
                                   : *l);
  return result;
}

variable solve_map(arena *mem, variables state, polys next, closed_form *result) {
  transition_ideal t = {.pre = state, .post = variables_like(mem, state), .ideal = {0}};
  t.ideal = ideal_of_graph(mem, t.post, next);
  span solvable = span_of(mem, strata_of(mem, &t, polys_of_variables(mem, state)).components);
  FOR_EACH (x, state)
    if (span_remainder(mem, &solvable, poly_variable(mem, *x)).len)
      return *x;
  closed_form c = closed_form_of(mem, state, next, groebner_graded(mem, (polys){0}));
  for (size_t i = 0; i < c.fields.len; i++) {
    variables old = c.coordinates.at[i];
    if (fmpz_is_one(c.fields.at[i]->coeffs + old.len))
      c.coordinates.at[i] = variables_fresh(mem, DOMAIN_INT, old.len);
    c.values = polys_rename(mem, c.values, old, c.coordinates.at[i]);
  }
  *result = c;
  for (size_t i = 0; i < state.len; i++)
    if (variable_domain(state.at[i]) == DOMAIN_INT &&
        !(poly_over_integers(next.at[i]) && poly_over_integers(c.values.at[i])))
      return state.at[i];
  return 0;
}

static bool can_meet(arena *mem, formulas a, formulas b) {
  return !formula_is_refuted(mem, formula_all(mem, formulas_join(mem, a, b)));
}

formulas not_implied(arena *mem, const formula *context, formulas cube) {
  formulas rest = {0};
  FOR_EACH (l, cube)
    if (!formula_entails(mem, context, *l))
      PUSH(mem, rest, *l);
  return rest;
}

static formulas with(arena *mem, formulas cube, const formula *literal) {
  return formulas_join(mem, cube, (formulas){.at = &literal, .len = 1});
}

static void add_piece(arena *mem, piecewise_map *m, piece p) {
  if (m->pieces.len == MOST_PIECES)
    too_large(mem, "a loop is cut into at most %d pieces", MOST_PIECES);
  p.guard = cube_split_equations(mem, cube_tidy(mem, p.guard));
  PUSH(mem, m->pieces, p);
}

/* With each remainder at its value, a quotient is a polynomial in what it divides. */
static const formula *with_remainders(arena *mem, formulas cube, const valuation *model,
                                      variables state) {
  table known = variables_set(mem, state);
  formulas all = formulas_join(mem, cube, (formulas){0});
  polys bounds = formulas_polys(mem, cube, FORMULA_NONNEGATIVE);
  FOR_EACH (p, bounds)
    for (const poly *q = bounds.at; q < p && poly_is_integer(*p) && !poly_within(*p, &known); q++) {
      poly width = poly_add(mem, *p, *q);
      if (poly_is_constant(width) &&
          rational_compare(poly_constant_part(width), rational_of(MOST_PIECES)) < 0)
        PUSH(mem, all,
             formula_zero(mem,
                          poly_shift(mem, *p, rational_neg(mem, valuation_of(mem, model, *p)))));
    }
  return formula_all(mem, all);
}

/* The piece around a step that is in none of the others. Its map is a guess. */
static piece piece_at(arena *mem, const relation *body, const piecewise_map *m,
                      const valuation *model) {
  const formula *path =
      with_remainders(mem, formula_implicant(mem, body->formula, model), model, body->pre);
  formulas cube = project_at(mem, path, model, variables_join(mem, body->pre, body->post));
  substitution solved = {0};
  ideal_substitute(mem, formulas_polys(mem, cube_tidy(mem, cube), FORMULA_ZERO), body->post,
                   &solved);
  piece p = {.guard = project_at(mem, formula_all(mem, cube), model, body->pre),
             .next = polys_substitute(mem, polys_of_variables(mem, body->post), &solved),
             .successors = {0}};
  FOR_EACH (other, m->pieces)
    if (can_meet(mem, p.guard, other->guard))
      APPEND(mem, p.guard, formula_implicant(mem, formula_all(mem, other->guard)->negation, model));
  p.guard = cube_take_sides(mem, p.guard, model);
  return p;
}

/* Proves the map of a piece. */
static variable obstacle_in(arena *mem, const relation *body, prover *steps, const piece *p) {
  table pre = variables_set(mem, body->pre);
  polys errors = ideal_of_graph(mem, body->post, p->next);
  for (size_t i = 0; i < errors.len; i++) {
    const formula *differs = formula_zero(mem, errors.at[i])->negation;
    if (!poly_within(p->next.at[i], &pre) ||
        prover_check(steps, with(mem, p->guard, differs)) != UNSATISFIABLE)
      return body->pre.at[i];
  }
  return solve_map(mem, body->pre, p->next, &(closed_form){0});
}

static variable cover(arena *mem, const relation *body, piecewise_map *m) {
  prover *uncovered = prover_new(mem, PROVER_USUAL);
  prover_assert(uncovered, body->formula);
  for (satisfiability found; (found = prover_check(uncovered, (formulas){0})) != UNSATISFIABLE;) {
    if (found == UNKNOWN)
      too_large(mem, "the prover cannot tell the branches of a loop");
    piece p = piece_at(mem, body, m, prover_model(uncovered));
    variable obstacle = obstacle_in(mem, body, uncovered, &p);
    if (obstacle)
      return obstacle;
    add_piece(mem, m, p);
    prover_assert(uncovered, formula_all(mem, p.guard)->negation);
  }
  return 0;
}

static indices successors_among(arena *mem, const piecewise_map *m, const piece *p, indices some) {
  indices found = {0};
  FOR_EACH (s, some) {
    arena *scratch = arena_open(mem);
    if (can_meet(scratch, p->guard, cube_at(scratch, m->pieces.at[*s].guard, m->state, p->next)))
      PUSH(mem, found, *s);
    arena_close(scratch);
  }
  return found;
}

/* Cases that tell the steps of `p` into `one` from some of those into `other`. If the test moves by
 * a parameter, its sign comes first: no finite number of other cuts would settle the direction. */
static formulas cases_for(arena *mem, variables state, const piece *p, const piece *one,
                          const piece *other) {
  formulas literals = cube_at(mem, one->guard, state, p->next);
  formulas rival = cube_at(mem, other->guard, state, p->next), cases = {0};
  size_t l = 0;
  while (l < literals.len && !can_meet(mem, p->guard, with(mem, rival, literals.at[l]->negation)))
    l++;
  if (l == literals.len || literals.at[l]->degree > 1)
    too_large(mem, "a loop's pieces cannot be told apart by linear tests");
  const formula *test = literals.at[l];
  for (slong r = 0; rational_compare(rational_of(r), test->modulus) < 0 && r <= MOST_PIECES; r++)
    PUSH(mem, cases,
         formula_divisible(mem, poly_shift(mem, test->poly, rational_of(r)), test->modulus));
  if (cases.len > MOST_PIECES)
    too_large(mem, "a loop is cut into at most %d pieces", MOST_PIECES);
  if (cases.len)
    return cases;
  substitution step = substitution_of(mem, state, p->next);
  poly before = one->guard.at[l]->poly;
  poly change = poly_sub(mem, poly_substitute(mem, before, &step), before);
  const formula *rises = formula_nonnegative(mem, change);
  if (poly_equal(change, poly_substitute(mem, change, &step)) &&
      can_meet(mem, p->guard, (formulas){.at = &rises, .len = 1}) &&
      can_meet(mem, p->guard, with(mem, (formulas){0}, rises->negation)))
    test = rises;
  return with(mem, (formulas){.at = &test, .len = 1}, test->negation);
}

static void split(arena *mem, piecewise_map *m, size_t whole, formulas cases) {
  piece p = m->pieces.at[whole];
  size_t old = m->pieces.len;
  FOR_EACH (c, cases)
    if (can_meet(mem, p.guard, (formulas){.at = c, .len = 1}))
      add_piece(mem, m,
                (piece){.guard = with(mem, not_implied(mem, *c, p.guard), *c),
                        .next = p.next,
                        .successors = p.successors});
  m->pieces.at[whole] = m->pieces.at[--m->pieces.len];
  for (size_t i = 0; i < m->pieces.len; i++) {
    piece *each = &m->pieces.at[i];
    indices candidates = {0};
    APPEND(mem, candidates, each->successors);
    for (size_t part = old; part < m->pieces.len; part++)
      if (indices_find(each->successors, whole) != NONE)
        PUSH(mem, candidates, part);
    if (i == whole || i >= old || indices_find(candidates, whole) != NONE)
      each->successors = successors_among(mem, m, each, candidates);
  }
}

index_sets pieces_components(arena *mem, const piecewise_map *m) {
  indices *successors = NEW_ARRAY(mem, indices, m->pieces.len);
  for (size_t i = 0; i < m->pieces.len; i++)
    successors[i] = m->pieces.at[i].successors;
  return strong_components(mem, successors, m->pieces.len);
}

/* False if no piece has two successors that lead back to it. */
static bool split_a_fork(arena *mem, piecewise_map *m) {
  index_sets groups = pieces_components(mem, m);
  FOR_EACH (group, groups)
    FOR_EACH (i, *group) {
      indices inside = {0};
      FOR_EACH (s, m->pieces.at[*i].successors)
        if (indices_find(*group, *s) != NONE)
          PUSH(mem, inside, *s);
      if (inside.len > 1) {
        const piece *all = m->pieces.at;
        split(mem, m, *i,
              cases_for(mem, m->state, &all[*i], &all[inside.at[0]], &all[inside.at[1]]));
        return true;
      }
    }
  return false;
}

variable pieces_of(arena *mem, const relation *body, piecewise_map *result) {
  relation simple = *body;
  simple.formula = formula_simplify(mem, body->formula, variables_join(mem, body->pre, body->post));
  *result = (piecewise_map){.state = body->pre};
  variable obstacle = cover(mem, &simple, result);
  if (obstacle)
    return obstacle;
  FOR_EACH (p, result->pieces)
    p->successors = successors_among(mem, result, p, indices_below(mem, result->pieces.len));
  while (split_a_fork(mem, result))
    continue;
  return 0;
}
