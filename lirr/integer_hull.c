#include "lirr/integer_hull.h"

#include "lirr/linear/linear.h"

typedef struct {
  arena *mem;
  linear_solver *solver;
  variables coordinates;
  polyhedron relaxation; /* over the coordinates */
} lattice_points;

/* The current model, with every direction in which the relaxation is unbounded. */
static polyhedron corner(const lattice_points *l) {
  polyhedron result = {.zeros = l->relaxation.zeros};
  FOR_EACH (q, l->relaxation.nonnegatives) {
    rational value = valuation_of(l->mem, linear_model(l->solver), *q);
    PUSH(l->mem, result.nonnegatives, poly_shift(l->mem, *q, rational_neg(l->mem, value)));
  }
  return polyhedron_minimize(l->mem, &result);
}

/* If some point has q < 0, the corner at one where q is least. It doubles its stride until it
 * overshoots, then halves it. */
static bool farthest_outside(const lattice_points *l, poly q, polyhedron *found) {
  arena *mem = l->mem;
  bool any = false, overshot = false;
  rational best = rational_of(0), stride = rational_of(1);
  for (q = poly_primitive(mem, q); rational_is_integer(stride);) {
    const formula *beyond = formula_nonnegative(
        mem, poly_shift(mem, poly_neg(mem, q), rational_sub(mem, best, stride)));
    if (linear_decide(l->solver, (formulas){.at = &beyond, .len = 1})) {
      any = true;
      best = valuation_of(mem, linear_model(l->solver), q);
      *found = corner(l);
      stride = rational_mul(mem, stride, rational_of(overshot ? 1 : 2));
    } else {
      overshot = true;
      stride = rational_div(mem, stride, rational_of(2));
    }
  }
  return any;
}

/* Grows an inner hull until no integer point lies outside any of its constraints. */
static polyhedron integer_hull(const lattice_points *l) {
  arena *mem = l->mem;
  linear_decide(l->solver, (formulas){0});
  polyhedron hull = corner(l);
  table valid = {0};
  for (bool grew = true; grew;) {
    grew = false;
    polys constraints = polys_join(mem, hull.nonnegatives, hull.zeros);
    FOR_EACH (z, hull.zeros)
      PUSH(mem, constraints, poly_neg(mem, *z));
    for (size_t i = 0; i < constraints.len && !grew; i++) {
      polyhedron outside;
      grew = poly_index(&valid, constraints.at[i]) == NONE &&
             farthest_outside(l, constraints.at[i], &outside);
      if (grew)
        hull = polyhedron_join(mem, &hull, &outside);
      else
        poly_set_index(mem, &valid, constraints.at[i], 0);
    }
  }
  return hull;
}

static bool are_all_linear_integers(polys list) {
  FOR_EACH (p, list)
    if (poly_degree(*p) > 1 || !poly_over_integers(*p))
      return false;
  return true;
}

/* Each dimension that is not an integer variable becomes a real variable. */
static polys flatten(arena *mem, polys list, table *names) {
  polys result = {0};
  FOR_EACH (p, list)
    PUSH(mem, result, poly_linearize(mem, *p, names, false));
  return result;
}

polyhedron integer_cuts(arena *mem, polys nonnegatives, polys positives, polys integer_forms,
                        bool facets) {
  /* Integer combinations of integer variables add nothing to the variables themselves. */
  polys forms = {0};
  FOR_EACH (form, integer_forms)
    if (poly_degree(*form) > 1 || !poly_is_integer(*form))
      PUSH(mem, forms, *form);
  table names = {0};
  polyhedron p = {flatten(mem, forms, &names), flatten(mem, nonnegatives, &names)};
  lattice_points l = {.mem = mem, .coordinates = variables_fresh(mem, DOMAIN_INT, forms.len)};
  substitution meaning = substitution_of(mem, l.coordinates, forms);
  variables mentioned = polys_variables(mem, polys_join(mem, p.zeros, p.nonnegatives));
  for (size_t i = 0; i < forms.len; i++)
    p.zeros.at[i] = poly_sub(mem, p.zeros.at[i], poly_variable(mem, l.coordinates.at[i]));
  FOR_EACH (v, mentioned)
    if (variable_domain(*v) == DOMAIN_INT)
      PUSH(mem, l.coordinates, *v);
  if (!l.coordinates.len ||
      (!forms.len && nonnegatives.len == 1 && !facets && are_all_linear_integers(nonnegatives)))
    return (polyhedron){0};

  l.solver = linear_new(mem, false);
  linear_assert(l.solver, polyhedron_formula(mem, &p));
  positives = flatten(mem, positives, &names);
  FOR_EACH (q, positives)
    linear_assert(l.solver, formula_positive(mem, *q));
  if (!linear_decide(l.solver, (formulas){0}))
    return polyhedron_empty(mem);
  polyhedron cuts = {0};
  if (facets && nonnegatives.len) {
    table kept = variables_set(mem, l.coordinates);
    l.relaxation = polyhedron_project(mem, &p, is_over_set, &kept);
    cuts = integer_hull(&l);
  } else if (nonnegatives.len) {
    cuts.zeros = linear_affine_hull(mem, l.solver, polys_of_variables(mem, l.coordinates), true);
  }
  return (polyhedron){polys_substitute(mem, cuts.zeros, &meaning),
                      polys_substitute(mem, cuts.nonnegatives, &meaning)};
}
