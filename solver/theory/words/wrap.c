#include "solver/theory/words/wrap.h"

typedef struct {
  poly unreduced;
  rational modulus;
} origin;

struct word_theory *word_theory(lowering *l) {
  if (!l->words)
    l->words = NEW(l->mem, struct word_theory);
  return l->words;
}

bool wrap_is_meant(const lowering *l, rational modulus) {
  size_t bits = rational_log2(modulus);
  return l->wrapping == WRAP_ANY || (l->wrapping == WRAP_WORDS && bits != NONE && bits >= 8);
}

static void note_modulus(lowering *l, rational modulus) {
  if (!rationals_have(l->moduli, modulus))
    PUSH(l->mem, l->moduli, modulus);
}

/* Inner wraps at a multiple of the modulus vanish. The constant stays if it is small, since it says
 * which carry is the usual one. */
static poly reduced(lowering *l, poly p, rational modulus) {
  arena *mem = l->mem;
  substitution inner = {0};
  variables mentioned = polys_variables(mem, (polys){.at = &p, .len = 1});
  FOR_EACH (v, mentioned) {
    const origin *o = map_get(&word_theory(l)->origins, *v);
    if (o && rational_is_zero(rational_mod(mem, o->modulus, modulus)) &&
        (poly_degree(p) == 1 || (poly_degree(p) <= 4 && o->unreduced.len <= 4)))
      substitution_set(mem, &inner, *v, o->unreduced);
  }
  p = poly_substitute(mem, p, &inner);
  rational constant = poly_constant_part(p);
  if (rational_compare(rational_abs(mem, constant), modulus) >= 0)
    constant = rational_balanced_mod(mem, constant, modulus);
  return poly_shift(mem, poly_balanced_mod(mem, poly_without_constant(p), modulus), constant);
}

/* Naming its few values lets the engines treat a carry as a case, and not as a congruence. */
static const formula *carry_cases(lowering *l, poly carry, range values) {
  enum { FEW = 2 };
  arena *mem = l->mem;
  formulas cases = {0};
  for (slong n = -FEW; n <= FEW; n++) {
    range one = {.bounded = true, .least = rational_of(n), .most = rational_of(n)};
    if (values.bounded && !range_within(one, values))
      continue;
    poly gap = poly_shift(mem, carry, rational_of(-n));
    bool beyond = !values.bounded || !rational_equal(n < 0 ? values.least : values.most, one.least);
    PUSH(mem, cases,
         (n == FEW || n == -FEW) && beyond
             ? formula_nonnegative(mem, n < 0 ? poly_neg(mem, gap) : gap)
             : formula_zero(mem, gap));
  }
  return cases.len ? formula_any(mem, cases) : formula_constant(true);
}

static range carries_of(lowering *l, poly p, range window, rational modulus) {
  range r = number_range(l, poly_shift(l->mem, p, rational_neg(l->mem, window.least)));
  return r.bounded ? (range){.bounded = true,
                             .least = rational_quotient(l->mem, r.least, modulus),
                             .most = rational_quotient(l->mem, r.most, modulus)}
                   : r;
}

poly wrap(lowering *l, poly p, range window) {
  arena *mem = l->mem;
  rational modulus =
      rational_add(mem, rational_sub(mem, window.most, window.least), rational_of(1));
  range carries = carries_of(l, p, window, modulus);
  if (!carries.bounded || !rational_equal(carries.least, carries.most))
    carries = carries_of(l, p = reduced(l, p, modulus), window, modulus);
  if (carries.bounded && rational_equal(carries.least, carries.most))
    return poly_shift(mem, p, rational_neg(mem, rational_mul(mem, carries.least, modulus)));
  /* Two variables that no formula has make the window part of the key. */
  poly key = poly_add(mem, p, poly_summand(mem, window.most, monomial_of(DOMAIN_INT)));
  key = poly_add(mem, key, poly_summand(mem, modulus, monomial_of(DOMAIN_BOOL)));
  size_t known = poly_index(&word_theory(l)->wrapped, key);
  if (known != NONE)
    return poly_variable(mem, (variable)known);
  poly carry = number_fresh(l, DOMAIN_CARRY, carries);
  poly rest = poly_add_scaled(mem, p, rational_neg(mem, modulus), carry);
  lower_require(l, number_within(l, rest, window));
  if (poly_degree(p) == 1)
    lower_require(l, carry_cases(l, carry, carries));
  poly result = number_named(l, DOMAIN_INT, rest, window);
  poly_set_index(mem, &l->words->wrapped, key, poly_as_variable(result));
  map_put(mem, &l->words->origins, poly_as_variable(result),
          arena_copy(mem, &(origin){p, modulus}, sizeof(origin)));
  note_modulus(l, modulus);
  return result;
}

static bool is_smaller_than(lowering *l, poly p, rational modulus) {
  rational most = rational_sub(l->mem, modulus, rational_of(1));
  return range_within(number_range(l, p),
                      (range){.bounded = true, .least = rational_neg(l->mem, most), .most = most});
}

const formula *wrap_vanishes(lowering *l, poly p, rational modulus) {
  if (is_smaller_than(l, p, modulus) || is_smaller_than(l, p = reduced(l, p, modulus), modulus))
    return formula_zero(l->mem, p);
  note_modulus(l, modulus);
  return formula_divisible(l->mem, p, modulus);
}

/* A word that is in range may be the one that the equation assigns to, so it stays on its own. */
const formula *wrap_equal(lowering *l, poly a, poly b, size_t width) {
  enum { FEW_WRAPS = 4 };
  arena *mem = l->mem;
  rational modulus = rational_two_to(mem, width);
  poly gap = poly_sub(mem, a, b);
  if (is_smaller_than(l, gap, modulus))
    return formula_zero(mem, gap);
  for (int i = 0; i < 4; i++) {
    range window = word_range(mem, width, i < 2);
    poly side = i % 2 ? b : a;
    if (poly_as_variable(side) && range_within(number_range(l, side), window))
      return number_equal(l, side, wrap(l, i % 2 ? a : b, window));
  }
  gap = poly_balanced_mod(mem, gap, modulus);
  if (poly_degree(gap) > 1 ||
      !is_smaller_than(l, gap, rational_mul(mem, modulus, rational_of(FEW_WRAPS))))
    return wrap_vanishes(l, gap, modulus);
  return formula_zero(
      mem, is_smaller_than(l, gap, modulus) ? gap : wrap(l, gap, word_range(mem, width, true)));
}
