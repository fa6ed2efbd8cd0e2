#include "lirr/prover/lemmas.h"

#include "algebra/polynomial/factor.h"
#include "lirr/prover/saturation.h"

typedef struct {
  arena *mem;
  const lemma_source *source;
  const valuation *model;
  formulas found;
} harvest;

static rational value_of(const harvest *h, poly p) { return valuation_of(h->mem, h->model, p); }

static const formula *has_sign(arena *mem, poly p, int sign) {
  return formula_positive(mem, sign > 0 ? p : poly_neg(mem, p));
}

formulas lemmas_of_signs(arena *mem, poly a, poly b) {
  formulas rule = {0};
  poly product = poly_mul(mem, a, b);
  const formula *zero = formula_or(mem, formula_zero(mem, a), formula_zero(mem, b));
  PUSH(mem, rule, formula_implies(mem, zero, formula_zero(mem, product)));
  for (int i = -1; i <= 1; i += 2)
    for (int j = -1; j <= 1; j += 2) {
      const formula *signs = formula_and(mem, has_sign(mem, a, i), has_sign(mem, b, j));
      PUSH(mem, rule, formula_implies(mem, signs, has_sign(mem, product, i * j)));
    }
  return rule;
}

/* It holds by the rule of signs for a * b, given that `member` of the ideal is 0. Those that it
 * does without are 0. */
static void add_lemma(harvest *h, const formula *lemma, poly a, poly b, poly member) {
  PUSH(h->mem, h->found, lemma);
  record_lemma(h->source->record, lemma, a, b, member);
}

static void add_sign_rule(harvest *h, poly a, poly b) {
  formulas rule = lemmas_of_signs(h->mem, a, b);
  FOR_EACH (lemma, rule)
    add_lemma(h, *lemma, a, b, (poly){0});
}

static size_t new_products(const harvest *h, poly p) {
  size_t count = 0;
  FOR_EACH (s, p)
    count += s->monomial.degree > 1 && monomial_index(&h->model->stand_ins, &s->monomial) == NONE;
  return count;
}

static bool breaks_sign_rule(const harvest *h, poly a, poly b) {
  poly product = poly_mul(h->mem, a, b);
  return rational_sign(value_of(h, a)) * rational_sign(value_of(h, b)) !=
         rational_sign(value_of(h, product));
}

static poly minus(const harvest *h, poly p, rational value) {
  return poly_shift(h->mem, p, rational_neg(h->mem, value));
}

/* A square if the monomial is one; otherwise a variable times the rest. */
static void halves_of(arena *mem, const monomial *m, size_t round, poly halves[2]) {
  const variable *factors = monomial_factors(m);
  variables root = {0};
  for (uint32_t i = 0; i + 1 < m->degree && factors[i] == factors[i + 1]; i += 2)
    PUSH(mem, root, factors[i]);
  if (2 * root.len == m->degree) {
    halves[0] = halves[1] =
        poly_summand(mem, rational_of(1), monomial_from(mem, root.at, root.len));
    return;
  }
  variable v = factors[round % m->degree];
  halves[0] = poly_variable(mem, v);
  halves[1] = poly_summand(mem, rational_of(1), monomial_without(mem, m, v));
}

static void add_square_rule(harvest *h, poly root) {
  poly square = poly_power(h->mem, root, 2);
  if (!new_products(h, square) && rational_sign(value_of(h, square)) < 0)
    add_lemma(h, formula_nonnegative(h->mem, square), root, root, (poly){0});
}

/* Signs for every product; once those are right, tangents for the wrong ones. */
static void add_monomial_rules(harvest *h, const monomial *m, size_t round, bool is_new) {
  /* Like each limit in this file, it leaves lemmas out, which can only make an answer UNKNOWN. */
  enum { LARGEST_TANGENT_BITS = 96, LARGEST_SHIFT = 3 };
  arena *mem = h->mem;
  poly f[2];
  halves_of(mem, m, round, f);
  if (is_new || breaks_sign_rule(h, f[0], f[1])) {
    add_sign_rule(h, f[0], f[1]);
    for (int side = 0; side < 2 && monomial_is_integer(m); side++)
      for (slong unit = -1; unit <= 1;
           unit += 2) /* an integer factor that is not 0 cannot shrink */
        add_sign_rule(h, minus(h, f[side], rational_of(unit)), f[1 - side]);
    return;
  }
  poly a = minus(h, f[0], value_of(h, f[0])), b = minus(h, f[1], value_of(h, f[1]));
  if (breaks_sign_rule(h, a, b) && poly_bits(a) + poly_bits(b) <= LARGEST_TANGENT_BITS)
    add_sign_rule(h, a, b);
  for (slong sign = -1; sign <= 1 && m->degree == 2; sign += 2) {
    poly root = poly_add_scaled(mem, f[0], rational_of(sign), f[1]);
    for (slong shift = -LARGEST_SHIFT; shift <= LARGEST_SHIFT; shift++)
      add_square_rule(h, minus(h, root, rational_of(shift)));
  }
}

static void add_factor_rules(harvest *h, poly p) {
  enum { LONGEST = 24, HIGHEST_DEGREE = 8 };
  if (p.len < 2 || p.len > LONGEST || poly_degree(p) > HIGHEST_DEGREE)
    return;
  polys factors = poly_factor(h->mem, p);
  poly product = factors.at[0];
  for (size_t i = 1; i < factors.len; i++) {
    add_sign_rule(h, product, factors.at[i]);
    product = poly_mul(h->mem, product, factors.at[i]);
  }
}

/* A strict integer inequality has had 1 taken off, which spoils its factors. */
static void add_nearby_factors(harvest *h, poly p, bool is_bound) {
  if (poly_degree(p) < 2)
    return;
  add_factor_rules(h, p);
  if (!rational_is_zero(poly_constant_part(p)))
    add_factor_rules(h, poly_without_constant(p));
  if (is_bound)
    add_factor_rules(h, poly_shift(h->mem, p, rational_of(1)));
}

/* The literals' polynomials, with equations spent on cancelling the monomials that lack v. */
static polys gathered_around(const harvest *h, variable v) {
  formulas literals = h->source->literals;
  polys all = {0};
  FOR_EACH (l, literals)
    PUSH(h->mem, all, (*l)->poly);
  for (size_t i = 0; i < all.len; i++) {
    const summand *pivot = NULL;
    FOR_EACH (s, all.at[i])
      if (!pivot && s->monomial.degree && !monomial_exponent(&s->monomial, v))
        pivot = s;
    for (size_t j = 0; pivot && literals.at[i]->kind == FORMULA_ZERO && j < all.len; j++) {
      rational c = j == i ? rational_of(0) : poly_coefficient(all.at[j], &pivot->monomial);
      if (!rational_is_zero(c))
        all.at[j] = poly_add_scaled(
            h->mem, all.at[j], rational_neg(h->mem, rational_div(h->mem, c, pivot->coefficient)),
            all.at[i]);
    }
  }
  return all;
}

/* In v*a + b over the integers, v*a is 0 or at least as far from it as v is. That is what makes a
 * remainder modulo v unique. */
static void add_multiple_rules(harvest *h, variable v) {
  enum { LONGEST = 8 };
  arena *mem = h->mem;
  polys all = gathered_around(h, v);
  table done = {0};
  FOR_EACH (p, all) {
    summands cofactor = {0};
    FOR_EACH (s, *p)
      if (s->monomial.degree > 1 && monomial_exponent(&s->monomial, v))
        PUSH(mem, cofactor, (summand){s->coefficient, monomial_without(mem, &s->monomial, v)});
    poly a = poly_normal(mem, poly_collect(mem, cofactor));
    if (a.len < 2 || a.len > LONGEST || !poly_is_integer(a) || poly_index(&done, a) != NONE)
      continue;
    poly_set_index(mem, &done, a, 0);
    for (slong unit = -1; unit <= 1; unit++)
      add_sign_rule(h, poly_variable(mem, v), minus(h, a, rational_of(unit)));
  }
}

static polys simplest_bounds(const harvest *h) {
  enum { MOST_BOUNDS = 40 };
  polys bounds = formulas_polys(h->mem, h->source->literals, FORMULA_NONNEGATIVE);
  APPEND(h->mem, bounds, formulas_polys(h->mem, h->source->literals, FORMULA_POSITIVE));
  SORT(bounds, poly_order);
  bounds.len = smaller(bounds.len, MOST_BOUNDS);
  return bounds;
}

/* Two bounds on one variable may factor once it is cancelled: a² <= n < b² has (b - a)(b + a). */
static void add_resolvent_factors(harvest *h) {
  enum { MOST_RESOLVENTS = 24 };
  polys bounds = simplest_bounds(h);
  size_t count = 0;
  FOR_EACH (lower, bounds)
    FOR_EACH (s, *lower)
      FOR_EACH (upper, bounds) {
        rational other = poly_coefficient(*upper, &s->monomial);
        if (s->monomial.degree != 1 || rational_sign(s->coefficient) < 0 ||
            rational_sign(other) >= 0 || larger(poly_degree(*lower), poly_degree(*upper)) < 2)
          continue;
        if (count++ == MOST_RESOLVENTS)
          return;
        rational ratio = rational_neg(h->mem, rational_div(h->mem, s->coefficient, other));
        add_nearby_factors(h, poly_add_scaled(h->mem, *lower, ratio, *upper), true);
      }
}

static void add_bound_product(harvest *h, poly a, poly b, size_t most_new) {
  arena *mem = h->mem;
  poly whole = poly_mul(mem, a, b), product = quotient_reduce(mem, h->source->ideal, whole);
  size_t added = new_products(h, product);
  if (added ? added > most_new : rational_sign(value_of(h, product)) >= 0)
    return;
  PUSH(mem, h->found, formula_nonnegative(mem, product));
  if (!h->source->record)
    return;
  const formula *both = formula_and(mem, formula_nonnegative(mem, a), formula_nonnegative(mem, b));
  record_lemma(h->source->record, formula_implies(mem, both, LAST(h->found)), a, b,
               poly_sub(mem, whole, product));
}

/* Products of bounds, and of bounds with variables of unknown sign. */
static void add_bound_products(harvest *h, size_t most_new) {
  arena *mem = h->mem;
  polys bounds = simplest_bounds(h);
  variables factors =
      polys_variables(mem, polys_of_monomials(mem, linear_products(h->source->solver)));
  for (size_t i = 0; i < bounds.len; i++) {
    for (size_t j = 0; j <= i; j++)
      add_bound_product(h, bounds.at[i], bounds.at[j], most_new);
    FOR_EACH (v, factors) {
      poly x = poly_variable(mem, *v);
      if (!new_products(h, poly_mul(mem, x, bounds.at[i])) && breaks_sign_rule(h, x, bounds.at[i]))
        add_sign_rule(h, x, bounds.at[i]);
    }
  }
}

/* A disequality that is false once the other literals have been cancelled from the equations. */
static void add_cancellation(harvest *h, const formula *literal, bool with_integers) {
  arena *mem = h->mem;
  if (literal->kind != FORMULA_NONZERO || (!with_integers && poly_over_integers(literal->poly)))
    return;
  saturation s = saturation_of(mem, groebner_polys(mem, h->source->ideal->basis),
                               h->source->literals, literal, with_integers);
  poly p = quotient_reduce(mem, h->source->ideal, literal->poly);
  if (!s.factors.len || !ideal_includes(mem, s.ideal, (polys){&p, 1, 0}))
    return;
  for (size_t i = 0; p.len; i++) {
    poly b = s.factors.at[i % s.factors.len], product = poly_mul(mem, p, b);
    poly reduced = quotient_reduce(mem, h->source->ideal, product);
    const formula *either = formula_or(mem, formula_zero(mem, p), formula_zero(mem, b));
    add_lemma(h, formula_implies(mem, formula_zero(mem, reduced), either), p, b,
              poly_sub(mem, product, reduced));
    p = reduced;
  }
}

const formula *lemmas_for(arena *mem, lemma_source *source, size_t round) {
  enum { MOST_MODULI = 12 };
  harvest h = {mem, source, linear_model(source->solver), {0}};
  if (round == 0 || round == 7)
    FOR_EACH (literal, source->literals)
      if (!h.found.len)
        add_cancellation(&h, *literal, round > 0);
  if (h.found.len)
    return formula_all(mem, h.found);
  monomials products = linear_products(source->solver);
  for (size_t i = 0; i < products.len; i++) {
    poly m = poly_summand(mem, rational_of(1), products.at[i]);
    if (i >= source->reduced) {
      poly member = poly_sub(mem, m, quotient_reduce(mem, source->ideal, m));
      add_lemma(&h, formula_zero(mem, member), (poly){0}, (poly){0}, member);
    }
    add_monomial_rules(&h, &products.at[i], round, i >= source->reduced);
  }
  source->reduced = products.len;
  if (round == 1)
    FOR_EACH (literal, source->literals)
      add_nearby_factors(&h, (*literal)->poly, formula_is_inequality(*literal));
  if (round == 2)
    add_resolvent_factors(&h);
  variables factors =
      round == 4 ? polys_variables(mem, polys_of_monomials(mem, products)) : (variables){0};
  for (size_t i = 0; i < smaller(factors.len, MOST_MODULI); i++)
    add_multiple_rules(&h, factors.at[i]);
  add_bound_products(&h, round == 3 ? 1 : round == 7 ? 3 : 0);
  return formula_all(mem, h.found);
}
