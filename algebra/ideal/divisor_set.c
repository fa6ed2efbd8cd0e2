#include "algebra/ideal/divisor_set.h"

/* Whether p = 0 gives the variable of this summand a value in its domain. */
static bool gives_value(const divisor_set *d, poly p, const summand *s) {
  variable v = s->monomial.few[0];
  if (!rational_is_zero(d->modulus))
    return rational_is_unit(s->coefficient) && poly_defines(p, v);
  return poly_defines(p, v) &&
         (variable_domain(v) == DOMAIN_REAL || poly_is_integer(poly_solve(d->mem, p, v)));
}

/* The latest variable that p can be solved for, or 0. */
static variable solvable(const divisor_set *d, poly p) {
  FOR_EACH (s, p)
    if (s->monomial.degree == 1 && gives_value(d, p, s))
      return s->monomial.few[0];
  return 0;
}

static labelled without(const divisor_set *d, labelled p, const solved_variable *s) {
  arena *mem = d->mem;
  monomial v = monomial_of(s->variable);
  rational c = poly_coefficient(s->generator.vector, &v);
  while (poly_mentions(p.vector, s->variable)) {
    summands factor = {0};
    FOR_EACH (part, p.vector)
      if (monomial_exponent(&part->monomial, s->variable))
        PUSH(mem, factor,
             (summand){rational_div(mem, part->coefficient, c),
                       monomial_without(mem, &part->monomial, s->variable)});
    p = strong_basis_subtract(&d->basis, p, poly_collect(mem, factor), s->generator);
  }
  return p;
}

static labelled substituted(const divisor_set *d, labelled p) {
  FOR_EACH (s, d->solved)
    p = without(d, p, s);
  return p;
}

/* Solves for the latest variable that some generator defines; false if there is none. Where results
 * come after their operands, this follows the definitions. */
static bool solve_one(divisor_set *d) {
  solved_variable best = {0};
  FOR_EACH (g, d->rest) {
    variable v = solvable(d, g->vector);
    if (v > best.variable || (v && v == best.variable && g->vector.len < best.generator.vector.len))
      best = (solved_variable){v, *g};
  }
  if (!best.variable)
    return false;
  PUSH(d->mem, d->solved, best);
  labelled_list rest = {0};
  FOR_EACH (g, d->rest) {
    labelled h = without(d, *g, &best);
    if (h.vector.len)
      PUSH(d->mem, rest, h);
  }
  d->rest = rest;
  return true;
}

static int simpler_first(const void *a, const void *b) {
  return poly_order(&((const labelled *)a)->vector, &((const labelled *)b)->vector);
}

divisor_set *divisor_set_of(arena *mem, polys generators, rational modulus,
                            divisor_options options) {
  divisor_set *d = NEW(mem, divisor_set);
  *d = (divisor_set){
      .mem = mem,
      .modulus = modulus,
      .options = options,
      .labels = variables_fresh(mem, DOMAIN_REAL, options.with_cofactors ? generators.len : 0),
      .basis = {.mem = mem, .modulus = modulus}};
  for (size_t i = 0; i < generators.len; i++) {
    labelled g = {.vector = generators.at[i]};
    if (options.with_cofactors)
      g.label = poly_variable(mem, d->labels.at[i]);
    PUSH(mem, d->rest, strong_basis_reduce(&d->basis, g));
  }
  while (solve_one(d))
    continue;
  SORT(d->rest, simpler_first);
  return d;
}

static void begin_basis(divisor_set *d, size_t degree) {
  d->degree = degree;
  d->basis = (strong_basis){
      .mem = d->mem, .modulus = d->modulus, .most_elements = d->options.most_elements};
  FOR_EACH (g, d->rest)
    strong_basis_add(&d->basis, *g);
}

static bool meets(poly remainder, division_aim aim) {
  if (aim == REMAINDER_ZERO)
    return !remainder.len;
  return aim == REMAINDER_ANY || poly_is_constant(remainder);
}

division divisor_set_divide(divisor_set *d, poly p, division_aim aim) {
  arena *mem = d->mem;
  labelled dividend = substituted(d, (labelled){.vector = p});
  size_t degree = larger(poly_degree(dividend.vector), 1);
  FOR_EACH (g, d->rest)
    degree = larger(degree, poly_degree(g->vector));
  if (!d->degree)
    begin_basis(d, degree + 1);
  labelled rest = strong_basis_reduce(&d->basis, dividend);
  while (!meets(rest.vector, aim)) {
    if (!strong_basis_extend(&d->basis, d->degree)) {
      if (d->degree >= degree + d->options.extra_degrees || d->rest.len < 2)
        break;
      begin_basis(d, d->degree + 1);
    }
    rest = strong_basis_reduce(&d->basis, rest);
  }
  division result = {rest.vector,
                     {.at = NEW_ARRAY(mem, poly, d->labels.len), .len = d->labels.len}};
  table labels = variables_set(mem, d->labels);
  labelled_list parts = poly_coefficients(mem, rest.label, &labels);
  FOR_EACH (part, parts)
    result.cofactors.at[variables_find(d->labels, poly_as_variable(part->label))] =
        poly_neg(mem, part->vector);
  return result;
}
