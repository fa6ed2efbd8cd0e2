#include "solver/summary/modular.h"

#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"
#include "lirr/prover/prover.h"
#include "solver/horn/unwrap.h"

relation relation_unwrapped(arena *mem, const relation *body) {
  return (relation){.pre = body->pre,
                    .post = body->post,
                    .formula = formula_unwrapped(mem, body->formula, body->moduli),
                    .moduli = {0}};
}

static const formula *with_positive_factors(arena *mem, const formula *literal, void *data) {
  const relation *body = data;
  rational modulus = body->moduli.at[0];
  FOR_EACH (x, body->post) {
    if (literal->kind != FORMULA_ZERO || !poly_defines(literal->poly, *x))
      continue;
    poly next = poly_solve(mem, literal->poly, *x), lifted = next;
    FOR_EACH (s, next)
      if (s->monomial.degree &&
          rational_compare(rational_mul(mem, s->coefficient, rational_of(-4)), modulus) > 0)
        lifted = poly_add(mem, lifted, poly_summand(mem, modulus, s->monomial));
    if (!poly_equal(lifted, next))
      return formula_zero(mem, poly_sub(mem, poly_variable(mem, *x), lifted));
  }
  return literal;
}

size_t relation_readings(arena *mem, const relation *body, relation readings[2]) {
  readings[0] = readings[1] = relation_unwrapped(mem, body);
  const formula *f = readings[0].formula =
      formula_simplify(mem, readings[0].formula, variables_join(mem, body->pre, body->post));
  readings[1].formula = formula_map(
      mem, f, with_positive_factors,
      &(relation){.pre = body->pre, .post = body->post, .formula = f, .moduli = body->moduli});
  return readings[1].formula->hash == f->hash ? 1 : 2;
}

/* Level 0 is the equation, each further one the congruence for the next modulus, and then true. */
static const formula *at_level(arena *mem, const relation *body, poly p, size_t level) {
  if (level && (level > body->moduli.len || !poly_over_integers(p)))
    return formula_constant(true);
  return level ? formula_divisible(mem, p, body->moduli.at[level - 1]) : formula_zero(mem, p);
}

static bool implies(arena *mem, const formula *premise, const formula *claim) {
  const formula *violated = formula_and(mem, premise, claim->negation);
  return formula_check(mem, formula_simplify(mem, violated, (variables){0}), PROVER_QUICK, NULL) ==
         UNSATISFIABLE;
}

rational modular_strength(arena *mem, const relation *body, poly p) {
  size_t level = 0;
  while (!implies(mem, body->formula, at_level(mem, body, p, level)))
    level++;
  return !level                                               ? rational_of(0)
         : level <= body->moduli.len && poly_over_integers(p) ? body->moduli.at[level - 1]
                                                              : rational_of(1);
}

static polys candidates_of(arena *mem, polys ideal) {
  polys all = ideal_over_integers(mem, ideal);
  FOR_EACH (p, ideal)
    if (!poly_over_integers(*p))
      PUSH(mem, all, *p);
  return all;
}

const formula *modular_consequences(arena *mem, const relation *body, polys ideal) {
  polys candidates = candidates_of(mem, ideal);
  formulas proved = {0};
  FOR_EACH (p, candidates) {
    rational modulus = modular_strength(mem, body, *p);
    if (!rational_is_one(modulus))
      PUSH(mem, proved,
           rational_is_zero(modulus) ? formula_zero(mem, *p) : formula_divisible(mem, *p, modulus));
  }
  return formula_all(mem, proved);
}

/* By induction on the last iteration. A candidate that fails is weakened, until all hold. */
const formula *modular_summary(arena *mem, const relation *body, polys ideal, size_t least) {
  polys candidates = candidates_of(mem, ideal);
  size_t *levels = NEW_ARRAY(mem, size_t, candidates.len);
  variables middle = variables_like(mem, body->post);
  const formula *last = relation_between(mem, body, body->formula, middle, body->post);
  const formula *first = least ? body->formula : formula_same(mem, body->post, body->pre);
  for (;;) {
    formulas claims = {0};
    for (size_t i = 0; i < candidates.len; i++)
      PUSH(mem, claims, at_level(mem, body, candidates.at[i], levels[i]));
    const formula *all = formula_all(mem, claims);
    const formula *later = formula_and(mem, formula_rename(mem, all, body->post, middle), last);
    bool weakened = false;
    for (size_t i = 0; i < claims.len; i++)
      if (!implies(mem, first, claims.at[i]) || !implies(mem, later, claims.at[i])) {
        levels[i]++;
        weakened = true;
      }
    if (!weakened)
      return all;
  }
}

const formula *beyond_ideal(arena *mem, const formula *f, polys ideal) {
  formulas conjuncts = formula_conjuncts(mem, f), kept = {0};
  groebner *known = groebner_graded(mem, ideal);
  FOR_EACH (c, conjuncts)
    if (!groebner_contains(mem, known, (*c)->poly))
      PUSH(mem, kept, *c);
  return formula_all(mem, kept);
}
