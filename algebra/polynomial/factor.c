#include "algebra/polynomial/factor.h"

#include "algebra/polynomial/libraries.h"

typedef struct {
  fmpz_mpoly_ctx_t context;
  fmpz_mpoly_t whole;
  fmpz_mpoly_factor_t factors;
} factoring;

static void release(void *object) {
  factoring *f = object;
  fmpz_mpoly_factor_clear(f->factors, f->context);
  fmpz_mpoly_clear(f->whole, f->context);
  fmpz_mpoly_ctx_clear(f->context);
}

static poly unpack(arena *mem, const factoring *f, const fmpz_mpoly_struct *p, variables names) {
  ulong *exponents = NEW_ARRAY(mem, ulong, names.len);
  poly sum = {0};
  for (slong i = 0; i < p->length; i++) {
    poly product = poly_constant(mem, rational_from_fmpz(mem, p->coeffs + i));
    fmpz_mpoly_get_term_exp_ui(exponents, p, i, f->context);
    for (size_t v = 0; v < names.len; v++)
      product =
          poly_mul(mem, product, poly_power(mem, poly_variable(mem, names.at[v]), exponents[v]));
    sum = poly_add(mem, sum, product);
  }
  return sum;
}

polys poly_factor(arena *mem, poly p) {
  polys result = {0};
  if (poly_is_constant(p))
    return result;
  work(mem, 2000 + 200 * p.len);
  p = poly_primitive(mem, p);
  variables names = polys_variables(mem, (polys){.at = &p, .len = 1});
  factoring *f = NEW(mem, factoring);
  fmpz_mpoly_ctx_init(f->context, (slong)names.len, ORD_LEX);
  fmpz_mpoly_init(f->whole, f->context);
  fmpz_mpoly_factor_init(f->factors, f->context);
  arena_defer_if_intact(mem, release, f);
  ulong *exponents = NEW_ARRAY(mem, ulong, names.len);
  FOR_EACH (s, p) {
    for (size_t v = 0; v < names.len; v++)
      exponents[v] = monomial_exponent(&s->monomial, names.at[v]);
    fmpz_mpoly_push_term_fmpz_ui(f->whole, &s->coefficient.num, exponents, f->context);
  }
  fmpz_mpoly_sort_terms(f->whole, f->context);
  if (!fmpz_mpoly_factor(f->factors, f->whole, f->context))
    too_large(mem, "a polynomial is too large to factor");
  for (slong i = 0; i < f->factors->num; i++) {
    poly factor = unpack(mem, f, f->factors->poly + i, names);
    for (slong e = fmpz_get_si(f->factors->exp + i); e > 0; e--)
      PUSH(mem, result, factor);
  }
  return result;
}

bool poly_divide(arena *mem, poly a, poly b, poly *result) {
  const monomial *divisor = &b.at[0].monomial;
  summands parts = {0};
  while (a.len) {
    monomial rest = a.at[0].monomial;
    for (uint32_t i = 0; i < divisor->degree; i++) {
      if (!monomial_exponent(&rest, monomial_factors(divisor)[i]))
        return false;
      rest = monomial_without(mem, &rest, monomial_factors(divisor)[i]);
    }
    PUSH(mem, parts, (summand){rational_div(mem, a.at[0].coefficient, b.at[0].coefficient), rest});
    a = poly_sub(mem, a, poly_mul(mem, b, (poly){.at = &LAST(parts), .len = 1}));
  }
  *result = poly_collect(mem, parts);
  return true;
}

poly poly_derivative(arena *mem, poly p, variable v) {
  summands parts = {0};
  FOR_EACH (s, p) {
    size_t exponent = monomial_exponent(&s->monomial, v);
    if (exponent)
      PUSH(mem, parts,
           (summand){rational_mul(mem, s->coefficient, rational_of((slong)exponent)),
                     monomial_without(mem, &s->monomial, v)});
  }
  return poly_collect(mem, parts);
}
