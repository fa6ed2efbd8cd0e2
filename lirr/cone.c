#include "lirr/cone.h"

#include "lirr/integer_hull.h"

bool cone_is_inconsistent(const cone *c) { return groebner_is_trivial(c->ideal.basis); }

bool cone_has_zero(arena *mem, const cone *c, poly p) {
  return !quotient_reduce(mem, &c->ideal, p).len;
}

bool cone_has_nonnegative(arena *mem, const cone *c, poly p) {
  polyhedron reduced = {.nonnegatives = c->generators.nonnegatives};
  return polyhedron_implies(mem, &reduced, quotient_reduce(mem, &c->ideal, p));
}

static polys integer_forms(arena *mem, const cone *c) {
  polys forms = {0};
  variables mentioned = polys_variables(mem, c->generators.zeros);
  FOR_EACH (v, mentioned)
    if (variable_domain(*v) == DOMAIN_INT)
      PUSH(mem, forms, quotient_reduce(mem, &c->ideal, poly_variable(mem, *v)));
  return forms;
}

/* Adds the polynomials to the ideal, and tells whether it grew. */
static bool add_zeros(arena *mem, cone *c, polys zeros) {
  size_t before = c->generators.zeros.len;
  FOR_EACH (z, zeros)
    if (!cone_has_zero(mem, c, *z))
      PUSH(mem, c->generators.zeros, *z);
  return c->generators.zeros.len > before;
}

static cone cone_regular(arena *mem, const polyhedron *generators, polys positives,
                         cut_strength cuts) {
  cone c = {
      .generators = {polys_join(mem, generators->zeros, (polys){0}), generators->nonnegatives}};
  for (;;) {
    c.ideal = quotient_plain(mem, c.generators.zeros);
    if (cone_is_inconsistent(&c)) {
      c.generators = polyhedron_empty(mem);
      return c;
    }
    polyhedron reduced = {.nonnegatives =
                              quotient_reduce_all(mem, &c.ideal, c.generators.nonnegatives)};
    reduced = polyhedron_expose(mem, &reduced);
    c.generators.nonnegatives = reduced.nonnegatives;
    if (add_zeros(mem, &c, reduced.zeros))
      continue;
    if (cuts == CUTS_NONE)
      return c;
    polyhedron found =
        integer_cuts(mem, reduced.nonnegatives, quotient_reduce_all(mem, &c.ideal, positives),
                     integer_forms(mem, &c), cuts == CUTS_ALL);
    c.generators.nonnegatives = polys_join(mem, reduced.nonnegatives,
                                           quotient_reduce_all(mem, &c.ideal, found.nonnegatives));
    if (!add_zeros(mem, &c, found.zeros))
      return c;
  }
}

cone cone_of_cube(arena *mem, formulas cube, cut_strength cuts) {
  polyhedron generators = polyhedron_of_cube(mem, cube);
  FOR_EACH (literal, cube) {
    if ((*literal)->kind != FORMULA_DIVISIBLE)
      continue;
    poly multiple =
        poly_summand(mem, (*literal)->modulus, monomial_of(variable_fresh(mem, DOMAIN_INT)));
    PUSH(mem, generators.zeros, poly_sub(mem, (*literal)->poly, multiple));
  }
  cone c = cone_regular(mem, &generators, formulas_polys(mem, cube, FORMULA_POSITIVE), cuts);
  FOR_EACH (literal, cube) {
    bool nonzero = (*literal)->kind == FORMULA_NONZERO || (*literal)->kind == FORMULA_POSITIVE;
    if (nonzero && cone_has_zero(mem, &c, (*literal)->poly)) {
      generators = polyhedron_empty(mem);
      return cone_regular(mem, &generators, (polys){0}, CUTS_NONE);
    }
  }
  return c;
}

polyhedron cone_project(arena *mem, const polyhedron *generators, variables kept) {
  variables all =
      polys_variables(mem, polys_join(mem, generators->zeros, generators->nonnegatives));
  variables removed = variables_without(mem, all, kept);
  if (!generators->nonnegatives.len)
    return (polyhedron){.zeros = ideal_eliminate(mem, generators->zeros, removed)};
  quotient q = quotient_of(mem, generators->zeros, removed, removed);
  table set = variables_set(mem, kept);
  polyhedron reduced = {.nonnegatives = quotient_reduce_all(mem, &q, generators->nonnegatives)};
  polyhedron result = polyhedron_project(mem, &reduced, is_over_set, &set);
  APPEND(mem, result.zeros, groebner_polys_without(mem, q.basis, removed));
  return result;
}

polyhedron cone_intersect(arena *mem, const polyhedron *a, const polyhedron *b) {
  if (polyhedron_is_empty(a) || polyhedron_is_empty(b))
    return polyhedron_is_empty(a) ? *b : *a;
  if (ideal_equal(mem, a->zeros, b->zeros)) {
    quotient common = quotient_plain(mem, a->zeros);
    polyhedron reduced[] = {{.nonnegatives = quotient_reduce_all(mem, &common, a->nonnegatives)},
                            {.nonnegatives = quotient_reduce_all(mem, &common, b->nonnegatives)}};
    return (polyhedron){a->zeros, polyhedron_join(mem, &reduced[0], &reduced[1]).nonnegatives};
  }
  polyhedron mixed = polyhedron_mix(mem, a, b, variable_fresh(mem, DOMAIN_REAL));
  polys all = polys_join(mem, polys_join(mem, a->zeros, a->nonnegatives),
                         polys_join(mem, b->zeros, b->nonnegatives));
  return cone_project(mem, &mixed, polys_variables(mem, all));
}
