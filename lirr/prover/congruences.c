#include "lirr/prover/congruences.h"

#include <flint/fmpz.h>

enum { MOST_ELEMENTS = 48 };

typedef struct {
  arena *mem;
  rational modulus;
  polys elements; /* each leading coefficient divides the modulus */
  size_t paired;  /* so many have had their pairs */
} strong_basis;

static bool divides(arena *mem, rational a, rational b) {
  return rational_is_zero(rational_mod(mem, b, a));
}

/* m without the factors that it shares with `by`. */
static monomial excess(arena *mem, const monomial *m, const monomial *by) {
  monomial rest = *m;
  for (uint32_t i = 0; i < by->degree; i++)
    if (monomial_exponent(&rest, monomial_factors(by)[i]))
      rest = monomial_without(mem, &rest, monomial_factors(by)[i]);
  return rest;
}

static bool monomial_divides(const monomial *a, const monomial *b) {
  uint32_t i = 0;
  for (uint32_t j = 0; i < a->degree && j < b->degree; j++)
    i += monomial_factors(a)[i] == monomial_factors(b)[j];
  return i == a->degree;
}

static poly multiple(arena *mem, poly p, rational c, const monomial *m, const monomial *by) {
  return poly_mul(mem, p, poly_summand(mem, c, excess(mem, m, by)));
}

static poly normal_form(const strong_basis *b, poly p) {
  arena *mem = b->mem;
  p = poly_balanced_mod(mem, p, b->modulus);
  for (size_t i = 0; i < p.len;) {
    const summand *s = &p.at[i];
    const poly *divisor = NULL;
    work(mem, b->elements.len);
    FOR_EACH (g, b->elements)
      if (!divisor && monomial_divides(&g->at->monomial, &s->monomial) &&
          divides(mem, g->at->coefficient, s->coefficient))
        divisor = g;
    if (!divisor) {
      i++;
      continue;
    }
    rational c = rational_div(mem, s->coefficient, divisor->at->coefficient);
    p = poly_sub(mem, p, multiple(mem, *divisor, c, &s->monomial, &divisor->at->monomial));
    p = poly_balanced_mod(mem, p, b->modulus);
  }
  return p;
}

static void add_element(strong_basis *b, poly p) {
  arena *mem = b->mem;
  if (!(p = normal_form(b, p)).len)
    return;
  rational common = rational_gcd(mem, p.at->coefficient, b->modulus);
  rational order = rational_div(mem, b->modulus, common),
           unit = rational_div(mem, p.at->coefficient, common);
  fmpq inverse = {0, 1};
  fmpz_invmod(&inverse.num, &unit.num, &order.num);
  PUSH(mem, b->elements,
       poly_balanced_mod(mem, poly_scale(mem, p, rational_adopt(mem, inverse)), b->modulus));
  add_element(b, poly_scale(mem, p, order));
}

/* Adds the S-polynomials of one more element; false if there is none left. */
static bool complete_further(strong_basis *b, size_t degree) {
  arena *mem = b->mem;
  if (b->paired == b->elements.len || b->elements.len >= MOST_ELEMENTS)
    return false;
  poly f = b->elements.at[b->paired++];
  for (size_t i = 0; i + 1 < b->paired && b->elements.len < MOST_ELEMENTS; i++) {
    poly g = b->elements.at[i];
    const monomial *x = &f.at->monomial, *y = &g.at->monomial;
    if (x->degree + excess(mem, y, x).degree > degree)
      continue;
    rational c = rational_lcm(mem, f.at->coefficient, g.at->coefficient);
    add_element(b, poly_sub(mem, multiple(mem, f, rational_div(mem, c, f.at->coefficient), y, x),
                            multiple(mem, g, rational_div(mem, c, g.at->coefficient), x, y)));
  }
  return true;
}

static strong_basis basis_of(arena *mem, formulas cube, rational modulus) {
  strong_basis b = {.mem = mem, .modulus = modulus};
  polys generators = {0};
  FOR_EACH (l, cube) {
    if ((*l)->kind == FORMULA_ZERO && poly_is_integer((*l)->poly))
      PUSH(mem, generators, (*l)->poly);
    if ((*l)->kind == FORMULA_DIVISIBLE)
      PUSH(mem, generators,
           poly_scale(mem, (*l)->poly,
                      rational_div(mem, modulus, rational_gcd(mem, modulus, (*l)->modulus))));
  }
  SORT(generators, poly_order);
  FOR_EACH (g, generators)
    add_element(&b, *g);
  return b;
}

static bool has_carry(const monomial *m) {
  for (uint32_t i = 0; i < m->degree; i++)
    if (variable_is_carry(monomial_factors(m)[i]))
      return true;
  return false;
}

bool cube_is_modular(formulas cube) {
  bool products = false, moduli = false;
  FOR_EACH (l, cube) {
    products |= (*l)->degree > 1;
    moduli |= (*l)->degree > 1 && (*l)->modulus.den;
    FOR_EACH (s, (*l)->poly)
      moduli |= has_carry(&s->monomial);
  }
  return products && moduli;
}

/* The modulus of a congruence that fails, or that at which a literal wraps; else 0. */
static rational modulus_of(arena *mem, const formula *l) {
  rational modulus = rational_of(0);
  if (l->kind == FORMULA_INDIVISIBLE)
    return l->modulus;
  if (l->degree > 1 && l->kind != FORMULA_DIVISIBLE && l->kind != FORMULA_ZERO &&
      poly_is_integer(l->poly))
    FOR_EACH (s, l->poly)
      if (has_carry(&s->monomial))
        modulus = rational_gcd(mem, modulus, s->coefficient);
  return modulus;
}

const formula *congruences_of(arena *mem, formulas cube) {
  VECTOR(strong_basis) bases = {0};
  formulas found = {0};
  size_t degree = formula_all(mem, cube)->degree;
  FOR_EACH (l, cube) {
    rational modulus = modulus_of(mem, *l);
    if (rational_compare(modulus, rational_of(1)) <= 0)
      continue;
    size_t i = 0;
    while (i < bases.len && !rational_equal(bases.at[i].modulus, modulus))
      i++;
    if (i == bases.len)
      PUSH(mem, bases, basis_of(mem, cube, modulus));
    poly rest = normal_form(&bases.at[i], (*l)->poly);
    while (!poly_is_constant(rest) && !formula_is_inequality(*l) &&
           complete_further(&bases.at[i], degree + 1))
      rest = normal_form(&bases.at[i], rest);
    if (!rest.len && (*l)->kind == FORMULA_INDIVISIBLE)
      return formula_constant(false);
    if (poly_degree(rest) <= 1)
      PUSH(mem, found, formula_divisible(mem, poly_sub(mem, (*l)->poly, rest), modulus));
  }
  return formula_all(mem, found);
}
