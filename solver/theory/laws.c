#include "solver/theory/laws.h"

#include "solver/theory/functions.h"

/* x is 1 or a positive multiple of b, and multiplying by b makes no difference. */
static void add_is_power(lowering *l, const term *t, terms all) {
  arena *mem = l->mem;
  const formula *is_power = lower_formula(l, t);
  poly x = lower_number(l, t->at[0]);
  rational base = poly_constant_part(lower_number(l, t->at[1]));
  const formula *is_one = formula_zero(mem, poly_shift(mem, x, rational_of(-1)));
  const formula *is_multiple =
      poly_over_integers(x) ? formula_divisible(mem, x, base) : formula_constant(true);
  PUSH(mem, l->sides, formula_implies(mem, is_one, is_power));
  PUSH(mem, l->sides,
       formula_implies(
           mem, is_power,
           formula_or(mem, is_one, formula_and(mem, formula_positive(mem, x), is_multiple))));
  FOR_EACH (other, all) {
    if (*other == t || (*other)->op != OP_IS_POWER ||
        !mpq_equal((*other)->at[1]->value, t->at[1]->value))
      continue;
    poly y = lower_number(l, (*other)->at[0]);
    const formula *related =
        formula_or(mem, formula_zero(mem, poly_sub(mem, y, x)),
                   formula_zero(mem, poly_sub(mem, y, poly_scale(mem, x, base))));
    PUSH(mem, l->sides,
         formula_implies(mem, related, formula_iff(mem, is_power, lower_formula(l, *other))));
  }
}

/* An application of a function of two numbers. */
typedef struct {
  poly a, b, result;
} instance;

static instance instance_of(lowering *l, const term *t) {
  return (instance){lower_number(l, t->at[0]), lower_number(l, t->at[1]), lower_number(l, t)};
}

static const formula *equal(arena *mem, poly a, poly b) {
  return formula_zero(mem, poly_sub(mem, a, b));
}

static void require_if(lowering *l, const formula *first, const formula *second,
                       const formula *then) {
  lower_require(l, formula_implies(l->mem, formula_and(l->mem, first, second), then));
}

/* b^(2e) = (b²)^e, b^(2e+1) = b (b²)^e, and b^e b^f = b^(e+f), where no exponent is negative. */
static void add_power(lowering *l, instance x, const instance *all, size_t count) {
  /* Effort only: with more powers, products of two are not related to a third. */
  enum { FEW = 4 };
  arena *mem = l->mem;
  lower_require(l,
                formula_implies(mem, formula_positive(mem, x.a), formula_positive(mem, x.result)));
  for (const instance *y = all; y < all + count; y++) {
    const formula *natural = formula_nonnegative(mem, y->b);
    const formula *squared = formula_and(mem, natural, equal(mem, y->a, poly_mul(mem, x.a, x.a)));
    poly twice = poly_add(mem, y->b, y->b);
    if (poly_equal(y->result, x.result))
      continue;
    require_if(l, squared, equal(mem, x.b, twice), equal(mem, x.result, y->result));
    require_if(l, squared, equal(mem, x.b, poly_shift(mem, twice, rational_of(1))),
               equal(mem, x.result, poly_mul(mem, x.a, y->result)));
    for (const instance *z = y; count <= FEW && z < all + count; z++)
      if (poly_equal(x.a, y->a) && poly_equal(x.a, z->a) && !poly_equal(z->result, x.result))
        require_if(l, formula_and(mem, natural, formula_nonnegative(mem, z->b)),
                   equal(mem, x.b, poly_add(mem, y->b, z->b)),
                   equal(mem, x.result, poly_mul(mem, y->result, z->result)));
  }
}

/* That the lowered remainders say that d, which is not 0, divides n. */
static const formula *known_to_divide(lowering *l, terms remainders, const term *d, poly n) {
  formulas ways = {0};
  FOR_EACH (t, remainders)
    if ((*t)->at[1] == d) {
      instance r = instance_of(l, *t);
      PUSH(l->mem, ways,
           formula_and(l->mem, equal(l->mem, r.a, n), formula_zero(l->mem, r.result)));
    }
  return formula_any(l->mem, ways);
}

/* The gcd divides both numbers, and what divides both divides it. */
static void add_divisors(lowering *l, instance x) {
  arena *mem = l->mem;
  terms remainders = functions_uses(l, zero_division(OP_MOD));
  FOR_EACH (t, remainders) {
    instance r = instance_of(l, *t);
    const formula *exact =
        formula_implies(mem, formula_zero(mem, r.b)->negation, formula_zero(mem, r.result));
    require_if(l, equal(mem, r.b, x.result),
               formula_or(mem, equal(mem, r.a, x.a), equal(mem, r.a, x.b)), exact);
    require_if(l, equal(mem, r.a, x.result),
               formula_and(mem, known_to_divide(l, remainders, (*t)->at[1], x.a),
                           known_to_divide(l, remainders, (*t)->at[1], x.b)),
               exact);
  }
}

/* Whether (c, d) is (a, b), (a + b, b), (a - b, b) or (a mod b, b), or the converse of the last. */
static const formula *is_shear(lowering *l, poly a, poly b, poly c, poly d) {
  arena *mem = l->mem;
  formulas ways = {0};
  for (slong k = -1; k <= 1; k++)
    PUSH(mem, ways, equal(mem, c, poly_add_scaled(mem, a, rational_of(k), b)));
  terms remainders = functions_uses(l, zero_division(OP_MOD));
  FOR_EACH (t, remainders) {
    instance r = instance_of(l, *t);
    const formula *either =
        formula_or(mem, formula_and(mem, equal(mem, r.a, a), equal(mem, r.result, c)),
                   formula_and(mem, equal(mem, r.a, c), equal(mem, r.result, a)));
    PUSH(mem, ways,
         formula_and(mem, either,
                     formula_and(mem, equal(mem, r.b, b), formula_zero(mem, b)->negation)));
  }
  return formula_and(mem, equal(mem, b, d), formula_any(mem, ways));
}

static void add_gcd(lowering *l, instance x, const instance *earlier, size_t count) {
  arena *mem = l->mem;
  const formula *is_b =
      formula_or(mem, equal(mem, x.result, x.b), formula_zero(mem, poly_add(mem, x.result, x.b)));
  const formula *is_a =
      formula_or(mem, equal(mem, x.result, x.a), formula_zero(mem, poly_add(mem, x.result, x.a)));
  lower_require(l, formula_implies(mem, formula_zero(mem, x.b), is_a));
  lower_require(l, formula_nonnegative(mem, x.result));
  lower_require(
      l, formula_implies(mem, formula_or(mem, equal(mem, x.a, x.b), formula_zero(mem, x.a)), is_b));
  for (const instance *y = earlier; y < earlier + count; y++) {
    const formula *ways[] = {is_shear(l, x.a, x.b, y->a, y->b), is_shear(l, x.b, x.a, y->b, y->a),
                             is_shear(l, x.a, x.b, y->b, y->a), is_shear(l, x.b, x.a, y->a, y->b)};
    lower_require(l, formula_implies(mem, formula_any(mem, (formulas){ways, COUNT(ways), 0}),
                                     equal(mem, x.result, y->result)));
  }
  add_divisors(l, x);
}

static void add_function(lowering *l, const term *t, terms all) {
  VECTOR(instance) alike = {0};
  size_t place = 0;
  FOR_EACH (other, all)
    if ((*other)->op == OP_APPLY && (*other)->declaration == t->declaration) {
      place = *other == t ? alike.len : place;
      PUSH(l->mem, alike, instance_of(l, *other));
    }
  if (t->declaration->law == LAW_POWER)
    add_power(l, instance_of(l, t), alike.at, alike.len);
  else
    add_gcd(l, instance_of(l, t), alike.at, place);
}

/* For t, and each application that may be the theorem's other one. */
static void add_theorem(lowering *l, const theorem *law, const term *t, terms all) {
  terms from = {0}, to = term_arguments(l->mem, t);
  APPEND(l->mem, from, law->function->parameters);
  PUSH(l->mem, from, law->call); /* another store may have made t */
  PUSH(l->mem, to, t);
  if (!law->other) {
    lower_require(l, lower_formula(l, term_substitute(l->mem, l->store, law->statement, from, to)));
    return;
  }
  const term *wanted = term_substitute(l->mem, l->store, law->other, from, to);
  PUSH(l->mem, from, law->other);
  PUSH(l->mem, to, NULL);
  FOR_EACH (other, all) {
    if (*other == t || (*other)->op != OP_APPLY || (*other)->declaration != law->function)
      continue;
    formulas same = {0};
    for (size_t i = 0; i < t->len; i++)
      PUSH(l->mem, same, lower_same(l, (*other)->at[i], wanted->at[i]));
    LAST(to) = *other;
    const formula *fits = formula_all(l->mem, same);
    if (!formula_is_false(fits))
      lower_require(
          l, formula_implies(
                 l->mem, fits,
                 lower_formula(l, term_substitute(l->mem, l->store, law->statement, from, to))));
  }
}

void laws_finish(lowering *l) {
  terms all = l->lawful;
  l->lawful = (terms){0};
  FOR_EACH (t, all) {
    if ((*t)->op == OP_IS_POWER)
      add_is_power(l, *t, all);
    else if ((*t)->declaration->law == LAW_NONNEGATIVE)
      lower_require(l, formula_nonnegative(l->mem, lower_number(l, *t)));
    else if ((*t)->declaration->law == LAW_POWER || (*t)->declaration->law == LAW_GCD)
      add_function(l, *t, all);
    FOR_EACH (law, l->theorems)
      if ((*t)->op == OP_APPLY && (*t)->declaration == law->function)
        add_theorem(l, law, *t, all);
  }
}
