#include "algebra/solvable/closure.h"
#include "algebra/solvable/reflection.h"
#include "lirr/consequence.h"
#include "lirr/hull.h"
#include "lirr/prover/prover.h"
#include "tests/check.h"

static bool includes(arena *mem, const polyhedron *outer, const polyhedron *inner) {
  FOR_EACH (q, outer->nonnegatives)
    if (!polyhedron_implies(mem, inner, *q))
      return false;
  FOR_EACH (z, outer->zeros)
    if (!polyhedron_implies(mem, inner, *z) || !polyhedron_implies(mem, inner, poly_neg(mem, *z)))
      return false;
  return true;
}

static void vertices_and_elimination_agree(arena *mem, uint64_t *seed) {
  variables v = variables_fresh(mem, DOMAIN_REAL, 3);
  polyhedron parts[2];
  for (int i = 0; i < 2; i++) {
    polyhedron given = {.zeros = random_polys(mem, seed, v, 1, random_below(seed, 2)),
                        .nonnegatives = {0}};
    given.nonnegatives = random_polys(mem, seed, v, 1, 4);
    parts[i] = polyhedron_minimize(mem, &given);
    CHECK(mem, includes(mem, &given, &parts[i]) && includes(mem, &parts[i], &given));
    if (polyhedron_is_empty(&parts[i]))
      return;
  }
  table kept = variables_set(mem, v);
  polyhedron mixed = polyhedron_mix(mem, &parts[0], &parts[1], variable_fresh(mem, DOMAIN_REAL));
  polyhedron eliminated = polyhedron_project(mem, &mixed, is_over_set, &kept),
             joined = polyhedron_join(mem, &parts[0], &parts[1]);
  CHECK(mem, includes(mem, &joined, &parts[0]) && includes(mem, &joined, &parts[1]));
  CHECK(mem, includes(mem, &joined, &eliminated) && includes(mem, &eliminated, &joined));
}

/* Of a bounded conjunction over the integers, the cone is the convex hull of its points. */
static void cone_is_the_integer_hull(arena *mem, uint64_t *seed) {
  enum { SIDE = 7 };
  variables v = variables_fresh(mem, DOMAIN_INT, 2);
  polyhedron given = {.nonnegatives = random_polys(mem, seed, v, 1, 3)},
             hull = polyhedron_empty(mem);
  FOR_EACH (x, v) {
    PUSH(mem, given.nonnegatives, poly_variable(mem, *x));
    PUSH(mem, given.nonnegatives,
         poly_sub(mem, poly_integer(mem, SIDE - 1), poly_variable(mem, *x)));
  }
  for (size_t i = 0; i < 3; i++)
    given.nonnegatives.at[i] =
        poly_shift(mem, given.nonnegatives.at[i], rational_of(random_between(seed, 0, 12)));
  const formula *f = polyhedron_formula(mem, &given);
  for (slong code = 0; code < (slong)SIDE * SIDE; code++) {
    rational values[] = {rational_of(code / SIDE), rational_of(code % SIDE)};
    valuation x = {0};
    point_write(mem, &x.point, v, values);
    polyhedron single = polyhedron_of_cube(mem, formula_conjuncts(mem, formula_at(mem, v, values)));
    hull = formula_holds(mem, f, &x) ? polyhedron_join(mem, &hull, &single) : hull;
  }
  polyhedron found = lirr_consequences(mem, f, v);
  CHECK(mem, includes(mem, &found, &hull) && includes(mem, &hull, &found));
}

/* On linear formulas LIRR agrees with ordinary arithmetic, and its consequences are true. */
static void consequences_follow(arena *mem, uint64_t *seed) {
  variables v = variables_fresh(mem, random_below(seed, 3) ? DOMAIN_INT : DOMAIN_REAL, 3),
            kept = {.at = v.at, .len = 2};
  const formula *f = random_formula(mem, seed, v, 3);
  polys ideal = lirr_vanishing_ideal(mem, f, kept);
  polyhedron convex = formula_hull(mem, f, kept);
  CHECK(mem, lirr_satisfiable(mem, f) != formula_is_refuted(mem, f));
  CHECK(mem,
        formula_is_refuted(mem, formula_and(mem, f, polyhedron_formula(mem, &convex)->negation)));
  CHECK(mem, formula_check(mem, formula_and(mem, f, formula_of_ideal(mem, ideal)->negation),
                           PROVER_USUAL, NULL) != SATISFIABLE);
  CHECK(mem, ideal_includes(mem, ideal, convex.zeros));
}

/* Enough cubes that the search must explain them instead of visiting each. */
static void ideal_of_many_branches(arena *mem, uint64_t *seed) {
  variables x = variables_fresh(mem, DOMAIN_INT, 1), y = variables_like(mem, x),
            noise = variables_fresh(mem, DOMAIN_INT, 24);
  poly gap = poly_shift(mem, poly_difference(mem, x.at[0], y.at[0]),
                        rational_of(random_between(seed, -9, 9)));
  formulas parts = {0};
  FOR_EACH (n, noise) {
    poly side = poly_difference(mem, *n, x.at[0]);
    PUSH(mem, parts,
         formula_or(mem, formula_positive(mem, poly_shift(mem, side, rational_of(-5))),
                    formula_positive(mem, poly_neg(mem, side))));
  }
  PUSH(mem, parts,
       formula_or(mem, formula_zero(mem, gap), formula_zero(mem, poly_variable(mem, y.at[0]))));
  poly expected = poly_mul(mem, gap, poly_variable(mem, y.at[0]));
  CHECK(mem, ideal_equal(
                 mem, lirr_vanishing_ideal(mem, formula_all(mem, parts), variables_join(mem, x, y)),
                 (polys){&expected, 1, 0}));
}

static void summarize_something(arena *mem, void *found) {
  transition_ideal t = {.pre = variables_fresh(mem, DOMAIN_INT, 3)};
  t.post = variables_like(mem, t.pre);
  polys x = polys_of_variables(mem, t.pre), next = {0};
  PUSH(mem, next, x.at[1]);
  PUSH(mem, next, poly_add(mem, x.at[0], x.at[1]));
  PUSH(mem, next, poly_constant(mem, rational_power(mem, rational_of(3), 90)));
  const formula *guard = formula_or(mem, formula_positive(mem, poly_sub(mem, x.at[0], next.at[2])),
                                    formula_divisible(mem, x.at[1], rational_of(3)));
  const formula *body =
      formula_and(mem, guard, formula_of_ideal(mem, ideal_of_graph(mem, t.post, next)));
  lirr_consequences(mem, body, t.post);
  t.ideal = lirr_vanishing_ideal(mem, body, variables_join(mem, t.pre, t.post));
  reflection r = reflection_of(mem, &t, 2, true);
  *(size_t *)found = transition_closure(mem, &r.core, 0).ideal.len;
}

/* The sanitizers see whatever an interruption leaks or leaves broken. */
static void interruption_is_clean_anywhere(arena *mem, uint64_t *seed) {
  size_t whole = 0, partial = NONE;
  uint64_t start = mem->budget->spent;
  CHECK(mem, attempt_within(mem, UINT64_MAX, summarize_something, &whole) && whole > 0);
  size_t needed = mem->budget->spent - start;
  for (int i = 0; i < 40; i++)
    CHECK(mem, !attempt_within(mem, random_below(seed, needed - needed / 10), summarize_something,
                               &partial));
  CHECK(mem, partial == NONE);
}

int main(void) {
  static const test tests[] = {
      {"vertices and elimination agree", vertices_and_elimination_agree, 300},
      {"a cone is the integer hull", cone_is_the_integer_hull, 100},
      {"consequences follow", consequences_follow, 200},
      {"the ideal of many branches", ideal_of_many_branches, 2},
      {"an interruption is clean anywhere", interruption_is_clean_anywhere, 5},
  };
  return run_tests(tests, COUNT(tests));
}
