/* The steps that make an answer readable keep its meaning. */
#include "lirr/formula/rewrite.h"
#include "lirr/linear/linear.h"
#include "lirr/prover/concise.h"
#include "lirr/prover/eliminate.h"
#include "lirr/prover/residues.h"
#include "lirr/simple.h"
#include "tests/check.h"

enum { POINTS = 25, RANGE = 5 };

static bool has_model_at(arena *mem, const formula *f, const point *x) {
  const formula *here = formula_at_point(mem, f, x);
  return linear_decide(linear_new(mem, true), (formulas){.at = &here, .len = 1});
}

static domain random_domain(uint64_t *seed) {
  return random_below(seed, 4) ? DOMAIN_INT : DOMAIN_REAL;
}

static void elimination_keeps_the_meaning(arena *mem, uint64_t *seed) {
  variables kept = variables_fresh(mem, random_domain(seed), 2);
  variables bound = variables_fresh(mem, random_domain(seed), 1 + random_below(seed, 2));
  variables all = variables_join(mem, kept, bound);
  const formula *f = formula_constant(true);
  for (size_t parts = 1 + random_below(seed, 3); parts > 0; parts--)
    f = formula_and(mem, f, random_formula(mem, seed, all, random_below(seed, 2)));
  const formula *plain = formula_eliminate(mem, f, kept),
                *by_cases = formula_eliminate_by_cases(mem, f, kept);
  for (size_t i = 0; i < POINTS; i++) {
    point x = random_point(mem, seed, kept, RANGE);
    bool expected = has_model_at(mem, f, &x);
    CHECK(mem, has_model_at(mem, plain, &x) == expected);
    CHECK(mem, has_model_at(mem, by_cases, &x) == expected);
  }
}

static void an_integer_above_two_reals_goes(arena *mem, uint64_t *seed) {
  (void)seed;
  variables kept = variables_fresh(mem, DOMAIN_REAL, 2);
  variable k = variable_fresh(mem, DOMAIN_INT);
  formulas bounds = {0};
  FOR_EACH (x, kept)
    PUSH(mem, bounds, formula_nonnegative(mem, poly_difference(mem, k, *x)));
  CHECK(mem, formula_eliminate(mem, formula_all(mem, bounds), kept) == formula_constant(true));
}

/* An equation of degree 2 and some congruences, which have a small solution. */
static const formula *planted_products(arena *mem, uint64_t *seed, variables of) {
  point x = random_point(mem, seed, of, RANGE);
  formulas parts = {0};
  for (size_t i = 0; i < 4; i++) {
    poly p = i == 1 ? poly_variable(mem, of.at[0]) : random_poly(mem, seed, of, i ? 1 : 2, 4);
    p = poly_shift(mem, p, rational_neg(mem, poly_evaluate(mem, p, &x)));
    PUSH(mem, parts,
         i ? formula_divisible(mem, p, rational_of(random_between(seed, 2, 4)))
           : formula_zero(mem, p));
  }
  return formula_all(mem, parts);
}

static void residues_match_enumeration(arena *mem, uint64_t *seed) {
  variables all = variables_fresh(mem, DOMAIN_INT, 2);
  slong modulus = random_between(seed, 2, 8);
  poly equation = random_poly(mem, seed, all, 3, 4);
  const formula *denied =
      formula_divisible(mem, random_poly(mem, seed, all, 2, 3), rational_of(modulus))->negation;
  const formula *periodic =
      formula_and(mem, formula_divisible(mem, equation, rational_of(modulus)), denied);
  bool has_solution = false;
  for (slong i = 0; i < modulus * modulus; i++) {
    valuation x = {0};
    point_set(mem, &x.point, all.at[0], rational_of(i % modulus));
    point_set(mem, &x.point, all.at[1], rational_of(i / modulus));
    has_solution |= formula_holds(mem, periodic, &x);
  }
  CHECK(mem, residues_refute(mem, periodic, modulus) != has_solution);
  CHECK(mem, !residues_refute(mem, planted_products(mem, seed, all), modulus));
}

static void a_concise_formula_is_equivalent_in_its_context(arena *mem, uint64_t *seed) {
  variables all = variables_fresh(mem, DOMAIN_INT, 2);
  const formula *context = random_formula(mem, seed, all, 0),
                *f = random_formula(mem, seed, all, 3);
  f = random_below(seed, 2) ? f : formula_and(mem, f, planted_products(mem, seed, all));
  const formula *concise = formula_all(mem, formula_concise(mem, f, context));
  const formula *simple = formula_all(mem, formula_simple_consequences(mem, f, all));
  for (slong i = 0; i < (slong)(2 * RANGE + 1) * (2 * RANGE + 1); i++) {
    valuation x = {0};
    point_set(mem, &x.point, all.at[0], rational_of(i % (2 * RANGE + 1) - RANGE));
    point_set(mem, &x.point, all.at[1], rational_of(i / (2 * RANGE + 1) - RANGE));
    bool holds = formula_holds(mem, f, &x);
    CHECK(mem, !formula_holds(mem, context, &x) || formula_holds(mem, concise, &x) == holds);
    CHECK(mem, !holds || formula_holds(mem, simple, &x));
  }
}

int main(void) {
  static const test tests[] = {
      {"elimination keeps the meaning", elimination_keeps_the_meaning, 600},
      {"an integer above two reals goes", an_integer_above_two_reals_goes, 1},
      {"residues match enumeration", residues_match_enumeration, 400},
      {"a concise formula is equivalent in its context",
       a_concise_formula_is_equivalent_in_its_context, 600},
  };
  return run_tests(tests, COUNT(tests));
}
