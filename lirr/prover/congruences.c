#include "lirr/prover/congruences.h"

#include "algebra/ideal/strong_basis.h"

enum { MOST_ELEMENTS = 48 };

static poly normal_form(const strong_basis *b, poly p) {
  return strong_basis_reduce(b, (labelled){.vector = p}).vector;
}

static strong_basis basis_of(arena *mem, formulas cube, rational modulus) {
  strong_basis b = {.mem = mem, .modulus = modulus, .most_elements = MOST_ELEMENTS};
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
    strong_basis_add(&b, (labelled){.vector = *g});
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
           strong_basis_extend(&bases.at[i], degree + 1))
      rest = normal_form(&bases.at[i], rest);
    if (!rest.len && (*l)->kind == FORMULA_INDIVISIBLE)
      return formula_constant(false);
    if (poly_degree(rest) <= 1)
      PUSH(mem, found, formula_divisible(mem, poly_sub(mem, (*l)->poly, rest), modulus));
  }
  return formula_all(mem, found);
}
