#include "lirr/prover/concise.h"

#include "algebra/ideal/ideal.h"
#include "algebra/polynomial/factor.h"
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "lirr/prover/residues.h"
#include "lirr/prover/shrink.h"

enum {
  LINEAR_MS = 200,   /* to shorten the disjunctions, with each product as an unknown number */
  PRODUCTS_MS = 100, /* to do that again with the prover */
  CONJUNCTS_MS = 400,
  IMPLICATION_MS = 40,
  RESIDUES_MS = 10,
  LONGEST_LITERAL = 64, /* in summands; a longer one stays as it is */
};

typedef struct {
  arena *home; /* of the conjuncts, which are valid whenever the work is cut short */
  const formula *context;
  formulas conjuncts;
  bool uses_products;
} abridger;

/* Of the pass over the disjunctions. */
typedef struct {
  abridger *abridger;
  formulas literals;
  const formula *accepted;
  prover *prover;
} disjunctions;

static bool refutes(prover *p, formulas assumptions, bool uses_products) {
  return (uses_products ? prover_check(p, assumptions)
                        : linear_check(prover_relaxation(p), assumptions)) == UNSATISFIABLE;
}

static bool accept_if_equivalent(arena *mem, const formula *candidate, formula_change change,
                                 void *data) {
  (void)mem;
  disjunctions *d = data;
  abridger *a = d->abridger;
  bool is_weaker = change == CHANGE_WEAKER;
  const formula *difference[] = {is_weaker ? candidate : d->accepted,
                                 (is_weaker ? d->accepted : candidate)->negation};
  if (change != CHANGE_EQUIVALENT &&
      !refutes(d->prover, (formulas){.at = difference, .len = 2}, a->uses_products))
    return false;
  d->accepted = candidate;
  a->conjuncts = formulas_join(a->home, d->literals,
                               formula_conjuncts(a->home, formula_copy(a->home, candidate)));
  return true;
}

/* The literals beside them stay as they are, so the cases lose what those say already. */
static void shorten_disjunctions(arena *mem, void *data) {
  abridger *a = data;
  disjunctions d = {.abridger = a, .prover = prover_new(mem, PROVER_QUICK)};
  formulas compound = {0};
  FOR_EACH (c, a->conjuncts)
    PUSH(mem, *((*c)->len ? &compound : &d.literals), *c);
  prover_assert(d.prover, formula_and(mem, a->context, formula_all(mem, d.literals)));
  d.accepted = formula_all(mem, compound);
  formula_shrink(mem, d.accepted, accept_if_equivalent, &d);
  arena_close(mem);
}

typedef struct {
  const formula *formula;
  size_t rank;
} ranked;

/* Equations, then bounds, then other literals, then disjunctions by their length. An equation that
 * factors is a list of cases in disguise, and says least to a reader. */
static size_t rank_of(arena *mem, const formula *f) {
  if (f->kind != FORMULA_ZERO)
    return formula_length(mem, f) + !formula_is_inequality(f);
  bool has_cases =
      f->degree > 1 && f->poly.len <= LONGEST_LITERAL && poly_factor(mem, f->poly).len > 1;
  return has_cases ? NONE : 0;
}

static int by_rank(const void *a, const void *b) {
  const ranked *x = a, *y = b;
  if (x->rank != y->rank)
    return x->rank < y->rank ? -1 : 1;
  int order = poly_order(&x->formula->poly, &y->formula->poly);
  return order ? order
               : (x->formula->hash > y->formula->hash) - (x->formula->hash < y->formula->hash);
}

static formulas simplest_first(arena *mem, formulas list) {
  VECTOR(ranked) all = {0};
  FOR_EACH (f, list)
    PUSH(mem, all, (ranked){.formula = *f, .rank = rank_of(mem, *f)});
  SORT(all, by_rank);
  formulas sorted = {0};
  FOR_EACH (r, all)
    PUSH(mem, sorted, r->formula);
  return sorted;
}

typedef struct {
  const formula *claim, *counterexample;
  bool uses_products, is_refuted;
} implication;

/* With 2k + 1 for an odd u, the bound u ≤ 2r becomes k < r, and products of bounds gain from it. */
static const formula *without_strides(arena *mem, const formula *f) {
  formulas conjuncts = formula_conjuncts(mem, f);
  rewrite strides = {0};
  FOR_EACH (c, conjuncts) {
    variable x = poly_as_variable(poly_without_constant((*c)->poly));
    if ((*c)->kind != FORMULA_DIVISIBLE || !x || substitution_get(&strides.numbers, x))
      continue;
    poly multiple = poly_summand(mem, (*c)->modulus, monomial_of(variable_fresh(mem, DOMAIN_INT)));
    substitution_set(mem, &strides.numbers, x,
                     poly_shift(mem, multiple, rational_neg(mem, poly_constant_part((*c)->poly))));
  }
  return formula_rewrite(mem, f, &strides);
}

static void refute(arena *mem, void *data) {
  implication *i = data;
  prover *p = prover_new(mem, PROVER_USUAL);
  prover_assert(p, i->uses_products ? without_strides(mem, i->counterexample) : i->counterexample);
  i->is_refuted = refutes(p, (formulas){0}, i->uses_products);
  arena_close(mem);
}

/* An equation with even coefficients tells of a parity only modulo 4 or 8. */
static void refute_by_residues(arena *mem, void *data) {
  enum { LARGEST_MODULUS = 16 };
  implication *i = data;
  rational largest = rational_of(LARGEST_MODULUS);
  for (rational m = i->claim->modulus; !i->is_refuted && rational_compare(m, largest) <= 0;
       m = rational_add(mem, m, m))
    i->is_refuted = residues_refute(mem, i->counterexample, m.num);
  arena_close(mem);
}

static bool implies(arena *mem, const formula *premise, const formula *claim, bool uses_products) {
  implication i = {.claim = claim,
                   .counterexample = formula_and(mem, premise, claim->negation),
                   .uses_products = uses_products};
  if (uses_products && claim->kind == FORMULA_DIVISIBLE &&
      attempt_within(mem, milliseconds(RESIDUES_MS), refute_by_residues, &i) && i.is_refuted)
    return true;
  return attempt_within(mem, milliseconds(IMPLICATION_MS), refute, &i) && i.is_refuted;
}

bool formula_says_as_much(arena *mem, const formula *premise, const formula *claim) {
  return implies(mem, premise, claim, true);
}

/* The premises are the first `count` conjuncts, but for the one in question. */
static void drop_if_implied(arena *mem, abridger *a, size_t place, size_t count,
                            bool uses_products) {
  formulas others = formulas_except(mem, a->conjuncts, place);
  formulas premises = {.at = others.at, .len = smaller(count, others.len)};
  const formula *premise = formula_and(mem, a->context, formula_all(mem, premises));
  if (implies(mem, premise, a->conjuncts.at[place], uses_products))
    a->conjuncts = formulas_join(a->home, others, (formulas){0});
}

static void drop_implied(arena *mem, void *data) {
  abridger *a = data;
  for (size_t place = a->conjuncts.len; place-- > 0;)
    drop_if_implied(mem, a, place, NONE, a->uses_products);
  arena_close(mem);
}

/* This is quick, and leaves fewer questions for the prover. */
static void drop_implied_by_simpler(arena *mem, void *data) {
  abridger *a = data;
  for (size_t place = a->conjuncts.len; place-- > 0;)
    drop_if_implied(mem, a, place, place,
                    formula_is_inequality(a->conjuncts.at[place]) &&
                        a->conjuncts.at[place]->degree > 1);
  arena_close(mem);
}

/* By induction on one variable: it is so at 0, and so is each step from there. */
static bool is_integer_valued(arena *mem, poly p) {
  work(mem, p.len);
  if (poly_is_constant(p) || !poly_over_integers(p))
    return poly_is_integer(p);
  variable x = monomial_factors(&p.at[0].monomial)[0];
  poly next = poly_replace(mem, p, x, poly_shift(mem, poly_variable(mem, x), rational_of(1)));
  return is_integer_valued(mem, poly_replace(mem, p, x, (poly){0})) &&
         is_integer_valued(mem, poly_sub(mem, next, p));
}

static const formula *unless_evident(arena *mem, const formula *literal, void *equations) {
  if (literal->kind != FORMULA_DIVISIBLE)
    return literal;
  poly ratio = poly_scale(mem, quotient_reduce(mem, equations, literal->poly),
                          rational_inverse(mem, literal->modulus));
  return is_integer_valued(mem, ratio) ? formula_constant(true) : literal;
}

/* The prover does not see that s = n² makes s + n even. */
static void drop_congruences_of_equations(arena *mem, void *data) {
  abridger *a = data;
  const formula *all = formula_all(mem, a->conjuncts);
  if (!formulas_polys(mem, formula_literals(mem, all), FORMULA_DIVISIBLE).len)
    return;
  formulas known = formula_conjuncts(mem, formula_and(mem, a->context, all));
  quotient equations = quotient_plain(mem, formulas_polys(mem, known, FORMULA_ZERO));
  a->conjuncts = formula_conjuncts(mem, formula_map(mem, all, unless_evident, &equations));
}

/* These go first, or else the cases that they repeat would be shortened with their help. */
static void drop_factored(arena *mem, void *data) {
  abridger *a = data;
  for (size_t place = a->conjuncts.len;
       place-- > 0 && rank_of(mem, a->conjuncts.at[place]) == NONE;)
    drop_if_implied(mem, a, place, NONE, true);
  arena_close(mem);
}

static void run_pass(abridger *a, uint64_t ticks, attempt_body *pass) {
  a->conjuncts = simplest_first(a->home, a->conjuncts);
  attempt_within(a->home, ticks, pass, a);
}

formulas formula_concise(arena *mem, const formula *f, const formula *context) {
  abridger a = {.home = mem, .context = context};
  formulas all = formula_conjuncts(mem, f), too_long = {0};
  FOR_EACH (c, all)
    PUSH(mem, *((*c)->poly.len > LONGEST_LITERAL ? &too_long : &a.conjuncts), *c);
  run_pass(&a, milliseconds(CONJUNCTS_MS), drop_implied_by_simpler);
  run_pass(&a, milliseconds(CONJUNCTS_MS), drop_factored);
  run_pass(&a, milliseconds(IMPLICATION_MS), drop_congruences_of_equations);
  run_pass(&a, milliseconds(LINEAR_MS), shorten_disjunctions);
  a.uses_products = formula_and(mem, context, formula_all(mem, a.conjuncts))->degree > 1;
  if (a.uses_products) {
    run_pass(&a, milliseconds(PRODUCTS_MS), shorten_disjunctions);
    run_pass(&a, milliseconds(CONJUNCTS_MS), drop_implied);
    a.uses_products = false;
  }
  run_pass(&a, milliseconds(CONJUNCTS_MS), drop_implied);
  return simplest_first(mem, formulas_join(mem, a.conjuncts, too_long));
}
