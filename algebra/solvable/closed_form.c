#include "algebra/solvable/closed_form.h"

#include "algebra/polynomial/span.h"
#include "algebra/polynomial/substitution.h"

typedef struct {
  polys iterates;            /* independent: x, p(x), p(p(x)), ... */
  fmpq_poly_struct *minimal; /* μ, from the first iterate that depends on them */
} orbit;

static orbit orbit_of(arena *mem, variable x, const substitution *map, groebner *domain_ideal) {
  orbit o = {.minimal = owned_fmpq_poly(mem)};
  poly t = poly_variable(mem, variable_fresh(mem, DOMAIN_REAL));
  labelled current = {poly_variable(mem, x), poly_integer(mem, 1)};
  for (span seen = {0};;) {
    current.vector = groebner_reduce(mem, domain_ideal, current.vector);
    labelled rest = span_add_labelled(mem, &seen, current);
    if (!rest.vector.len) {
      FOR_EACH (s, rest.label)
        fmpq_poly_set_coeff_fmpq(o.minimal, s->monomial.degree, &s->coefficient);
      return o;
    }
    PUSH(mem, o.iterates, current.vector);
    current =
        (labelled){poly_substitute(mem, current.vector, map), poly_mul(mem, current.label, t)};
  }
}

/* g(map) applied to the orbit's variable, for g of degree below μ's. */
static poly apply(arena *mem, const orbit *o, const fmpq_poly_struct *g) {
  poly sum = {0};
  for (slong i = 0; i < fmpq_poly_length(g); i++)
    sum =
        poly_add_scaled(mem, sum, rational_fraction(mem, g->coeffs + i, g->den), o->iterates.at[i]);
  return sum;
}

typedef const fmpq_poly_struct *residue;

static residue multiply(arena *mem, residue a, residue b, residue modulus) {
  work(mem, 100 + (uint64_t)(modulus->length * modulus->length));
  fmpq_poly_struct *product = owned_fmpq_poly(mem);
  fmpq_poly_mul(product, a, b);
  fmpq_poly_rem(product, product, modulus);
  return product;
}

static residue invert(arena *mem, residue a, residue modulus) {
  fmpq_poly_struct *inverse = owned_fmpq_poly(mem);
  fmpq_poly_xgcd(owned_fmpq_poly(mem), inverse, owned_fmpq_poly(mem), a, modulus);
  return inverse;
}

static residue compose(arena *mem, residue f, residue x, residue modulus) {
  fmpq_poly_struct *value = owned_fmpq_poly(mem);
  fmpq_poly_compose(value, f, x);
  fmpq_poly_rem(value, value, modulus);
  return value;
}

/* The root of f modulo `block` = f^e that is t modulo f, by Newton's iteration. */
static residue semisimple_part(arena *mem, residue t, residue f, residue block) {
  fmpq_poly_struct *s = owned_fmpq_poly(mem), *slope = owned_fmpq_poly(mem);
  fmpq_poly_rem(s, t, block);
  fmpq_poly_derivative(slope, f);
  for (residue error; !fmpq_poly_is_zero(error = compose(mem, f, s, block));)
    fmpq_poly_sub(s, s,
                  multiply(mem, error, invert(mem, compose(mem, slope, s, block), block), block));
  return s;
}

static polys coordinates_of(arena *mem, closed_form *c, const fmpz_poly_struct *f) {
  polys one = {0};
  PUSH(mem, one, poly_integer(mem, 1));
  if (f->length == 2 && f->coeffs[0] == -1 && f->coeffs[1] == 1)
    return one;
  size_t i = 0;
  while (i < c->fields.len && !fmpz_poly_equal(c->fields.at[i], f))
    i++;
  if (i == c->fields.len) {
    PUSH(mem, c->fields, f);
    PUSH(mem, c->coordinates, variables_fresh(mem, DOMAIN_REAL, (size_t)fmpz_poly_degree(f)));
  }
  return polys_of_variables(mem, c->coordinates.at[i]);
}

/* The part of the closed form that belongs to the factor f^multiplicity of μ. */
static poly component(arena *mem, closed_form *c, const orbit *o, const fmpz_poly_struct *factor,
                      slong multiplicity) {
  fmpq_poly_struct *t = owned_fmpq_poly(mem), *f = owned_fmpq_poly(mem);
  fmpq_poly_struct *block = owned_fmpq_poly(mem), *others = owned_fmpq_poly(mem);
  fmpq_poly_struct *u = owned_fmpq_poly(mem), *one = owned_fmpq_poly(mem);
  fmpq_poly_set_coeff_si(t, 1, 1);
  fmpq_poly_one(one);
  fmpq_poly_set_fmpz_poly(f, factor);
  fmpq_poly_pow(block, f, (ulong)multiplicity);
  fmpq_poly_div(others, o->minimal, block);
  residue s = semisimple_part(mem, t, f, block);
  fmpq_poly_sub(u, multiply(mem, t, invert(mem, s, block), block), one);

  polys w = coordinates_of(mem, c, factor);
  residue projected = multiply(mem, others, invert(mem, others, block), o->minimal);
  poly sum = {0}, binomial = poly_integer(mem, 1), n = poly_variable(mem, c->counter);
  for (slong k = 0; k < multiplicity; k++) {
    residue part = projected;
    FOR_EACH (coordinate, w) {
      poly weight = poly_mul(mem, binomial, *coordinate);
      sum = poly_add(mem, sum, poly_mul(mem, weight, apply(mem, o, part)));
      part = multiply(mem, part, s, o->minimal);
    }
    projected = multiply(mem, projected, u, o->minimal);
    binomial = poly_mul(mem, binomial, poly_shift(mem, n, rational_of(-k)));
    binomial = poly_scale(mem, binomial, rational_inverse(mem, rational_of(k + 1)));
  }
  return sum;
}

static poly solve(arena *mem, closed_form *c, const orbit *o) {
  fmpz_poly_struct *minimal = owned_fmpz_poly(mem);
  fmpz_poly_factor_struct *factors = owned_fmpz_poly_factor(mem);
  fmpq_poly_get_numerator(minimal, o->minimal);
  fmpz_poly_factor(factors, minimal);
  poly sum = {0};
  for (slong i = 0; i < factors->num; i++) {
    fmpz_poly_struct *f = factors->p + i;
    fmpz_poly_primitive_part(f, f);
    if (fmpz_is_zero(f->coeffs))
      c->delay = larger(c->delay, (size_t)factors->exp[i]);
    else
      sum = poly_add(mem, sum, component(mem, c, o, f, factors->exp[i]));
  }
  return sum;
}

closed_form closed_form_of(arena *mem, variables state, polys next, groebner *domain_ideal) {
  closed_form c = {.counter = variable_fresh(mem, DOMAIN_INT)};
  substitution map = substitution_of(mem, state, next);
  FOR_EACH (x, state) {
    orbit o = orbit_of(mem, *x, &map, domain_ideal);
    PUSH(mem, c.values, solve(mem, &c, &o));
  }
  return c;
}

variables closed_form_parameters(arena *mem, const closed_form *c) {
  variables parameters = {0};
  PUSH(mem, parameters, c->counter);
  FOR_EACH (w, c->coordinates)
    APPEND(mem, parameters, *w);
  return parameters;
}

polys closed_form_at(arena *mem, const closed_form *c, size_t n) {
  substitution numbers = {0};
  substitution_set(mem, &numbers, c->counter, poly_integer(mem, (slong)n));
  for (size_t i = 0; i < c->fields.len; i++) {
    fmpq_poly_struct *power = owned_fmpq_poly(mem), *f = owned_fmpq_poly(mem);
    fmpq_poly_set_coeff_si(power, (slong)n, 1);
    fmpq_poly_set_fmpz_poly(f, c->fields.at[i]);
    fmpq_poly_rem(power, power, f);
    for (slong j = 0; j < fmpq_poly_degree(f); j++) {
      fmpq w = {0, 1};
      fmpq_poly_get_coeff_fmpq(&w, power, j);
      substitution_set(mem, &numbers, c->coordinates.at[i].at[j],
                       poly_constant(mem, rational_adopt(mem, w)));
    }
  }
  return polys_substitute(mem, c->values, &numbers);
}
