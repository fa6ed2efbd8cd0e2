#include "lirr/hull.h"

#include "lirr/cone.h"
#include "lirr/formula/simplify.h"
#include "lirr/linear/linear.h"

/* Substitution goes first, because it lets integer inequalities be rounded. */
static polyhedron cube_hull(arena *mem, formulas cube, variables kept) {
  cube = formula_conjuncts(mem, formula_simplify(mem, formula_all(mem, cube), kept));
  if (formula_all(mem, cube)->degree > 1) {
    cone c = cone_of_cube(mem, cube, CUTS_NONE);
    return cone_project(mem, &c.generators, kept);
  }
  polyhedron p = polyhedron_of_cube(mem, cube);
  table set = variables_set(mem, kept);
  p = polyhedron_project(mem, &p, is_over_set, &set);
  return polyhedron_of_cube(mem, formula_conjuncts(mem, polyhedron_formula(mem, &p)));
}

/* The next cube that the solver admits, which it then excludes. */
static bool next_cube(arena *mem, linear_solver *s, const formula *f, const formula *assumed,
                      formulas *cube) {
  if (!linear_decide(s, (formulas){.at = &assumed, .len = 1}))
    return false;
  *cube = cube_take_sides(mem, formula_implicant(mem, f, linear_model(s)), linear_model(s));
  linear_assert(s, formula_all(mem, *cube)->negation);
  return true;
}

static linear_solver *solver_for(arena *mem, const formula *f) {
  linear_solver *s = linear_new(mem, true);
  linear_assert(s, f);
  return s;
}

polyhedron formula_hull(arena *mem, const formula *f, variables kept) {
  arena *scratch = arena_open(mem);
  linear_solver *s = solver_for(scratch, f);
  polyhedron hull = polyhedron_empty(scratch);
  for (formulas cube;
       next_cube(scratch, s, f, polyhedron_formula(scratch, &hull)->negation, &cube);) {
    polyhedron part = cube_hull(scratch, cube, kept);
    hull = polyhedron_join(scratch, &hull, &part);
  }
  hull = polyhedron_copy(mem, &hull);
  arena_close(scratch);
  return hull;
}

const formula *formula_cases(arena *mem, const formula *f, variables kept, size_t most) {
  linear_solver *s = solver_for(mem, f);
  formulas cases = {0};
  for (formulas cube; next_cube(mem, s, f, formula_constant(true), &cube);) {
    if (cases.len == most)
      return NULL;
    polyhedron part = cube_hull(mem, cube, kept);
    const formula *found = polyhedron_formula(mem, &part);
    FOR_EACH (literal, cube)
      if (variables_find(kept, (*literal)->variable) != NONE)
        found = formula_and(mem, found, *literal);
    PUSH(mem, cases, found);
    linear_assert(s, found->negation);
  }
  return formula_any(mem, cases);
}

bool formula_cubes(arena *mem, const formula *f, size_t most, cubes *found) {
  linear_solver *s = solver_for(mem, f);
  for (formulas cube; next_cube(mem, s, f, formula_constant(true), &cube);) {
    if (found->len == most)
      return false;
    PUSH(mem, *found, cube);
  }
  return true;
}
