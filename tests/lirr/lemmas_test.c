/* What the prover adds to a cube must hold at each point of it. */
#include "lirr/prover/congruences.h"
#include "lirr/prover/lemmas.h"
#include "tests/check.h"

enum { REACH = 3, SIDE = 2 * REACH + 1, ROUNDS = 9 };

/* Integers from -REACH to REACH; halves of them for a real. Returns how many points the cube has.
 */
static size_t check_consequence(arena *mem, variables v, formulas cube, const formula *lemmas) {
  const formula *premise = formula_all(mem, cube);
  size_t points = 1, inside = 0;
  for (size_t i = 0; i < v.len; i++)
    points *= SIDE;
  for (size_t code = 0; code < points; code++) {
    arena *scratch = arena_open(mem);
    valuation x = {0};
    for (size_t i = 0, digits = code; i < v.len; i++, digits /= SIDE)
      point_set(scratch, &x.point, v.at[i],
                rational_div(scratch, rational_of((slong)(digits % SIDE) - REACH),
                             rational_of(variable_domain(v.at[i]) == DOMAIN_REAL ? 2 : 1)));
    if (formula_holds(scratch, premise, &x) && ++inside)
      CHECK(mem, formula_holds(scratch, lemmas, &x));
    arena_close(scratch);
  }
  return inside;
}

/* Half of them have factors, or are a constant away from that. */
static poly random_atom(arena *mem, uint64_t *seed, variables v) {
  if (random_below(seed, 2))
    return random_poly(mem, seed, v, 1 + random_below(seed, 3), 3);
  poly first = random_poly(mem, seed, v, 1, 2);
  return poly_shift(mem, poly_mul(mem, first, random_poly(mem, seed, v, 1, 3)),
                    rational_of(random_between(seed, -1, 1)));
}

static void lemmas_on_products(arena *mem, uint64_t *seed) {
  size_t reals = random_below(seed, 2) * random_below(seed, 4);
  variables v = variables_join(mem, variables_fresh(mem, DOMAIN_INT, 3 - reals),
                               variables_fresh(mem, DOMAIN_REAL, reals));
  valuation planted = {.point = random_point(mem, seed, v, 1)};
  formulas cube = {0};
  while (cube.len < 3) {
    poly p = random_atom(mem, seed, v);
    const formula *f = random_below(seed, 5) ? formula_nonnegative(mem, p) : formula_zero(mem, p);
    if (formula_is_arithmetic(f))
      PUSH(mem, cube, formula_holds(mem, f, &planted) ? f : f->negation);
  }
  quotient ideal = quotient_plain(mem, formulas_polys(mem, cube, FORMULA_ZERO));
  lemma_source source = {.solver = linear_new(mem, true), .literals = cube, .ideal = &ideal};
  linear_assert(source.solver, formula_all(mem, cube));
  for (size_t round = 0;
       round < ROUNDS && linear_check(source.solver, (formulas){0}) == SATISFIABLE; round++) {
    const formula *lemmas = lemmas_for(mem, &source, round);
    CHECK(mem, check_consequence(mem, v, cube, lemmas) > 0);
    linear_assert(source.solver, lemmas);
  }
}

static const formula *all_congruences(arena *mem, formulas cube) {
  rationals moduli = cube_moduli(mem, cube);
  formulas found = {0};
  FOR_EACH (m, moduli)
    PUSH(mem, found, congruences_of(mem, cube, *m, CONGRUENCES_THOROUGH, NULL));
  return formula_all(mem, found);
}

/* The goal is a combination of the premises, but for a linear rest or a factor that is lost. */
static void lemmas_on_congruences(arena *mem, uint64_t *seed) {
  static const slong moduli[] = {2, 4, 6, 8};
  variables v = variables_fresh(mem, DOMAIN_INT, 3);
  size_t informative = 0;
  for (size_t trial = 0; trial < 40; trial++) {
    formulas cube = {0};
    poly goal = random_poly(mem, seed, v, 1, random_below(seed, 3));
    for (size_t i = 0; i < 2; i++) {
      poly p = random_poly(mem, seed, v, 2, 3),
           multiple = poly_scale(mem, p, rational_of(random_between(seed, 1, 2)));
      PUSH(mem, cube,
           random_below(seed, 5)
               ? formula_divisible(mem, multiple,
                                   rational_of(moduli[random_below(seed, COUNT(moduli))]))
               : formula_zero(mem, multiple));
      goal = poly_add(mem, goal, poly_mul(mem, p, random_poly(mem, seed, v, 1, 2)));
    }
    PUSH(mem, cube,
         formula_divisible(mem, goal, rational_of(moduli[random_below(seed, COUNT(moduli))]))
             ->negation);
    const formula *found = all_congruences(mem, cube);
    informative += !formula_is_true(found);
    check_consequence(mem, v, cube, found);
  }
  CHECK(mem, informative > 4);
}

int main(void) {
  static const test tests[] = {{"the lemmas on products", lemmas_on_products, 150},
                               {"the lemmas on congruences", lemmas_on_congruences, 10}};
  return run_tests(tests, COUNT(tests));
}
