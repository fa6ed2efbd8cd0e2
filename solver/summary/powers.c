#include "solver/summary/powers.h"

#include "algebra/polynomial/span.h"
#include "algebra/solvable/exponential.h"

rational power_base(arena *mem, const fmpz_poly_struct *linear) {
  return rational_neg(mem, rational_fraction(mem, linear->coeffs, linear->coeffs + 1));
}

static bool is_used(const iterates *all, variable v) {
  FOR_EACH (each, all->equations)
    if (poly_mentions(each->value, v) && rational_is_zero(each->modulus))
      return true;
  return false;
}

/* The fields and the running products that are powers, and that some exact equation has. */
static iterates powers_in(arena *mem, const relation *body, const iterates *all) {
  iterates powers = {.form.counter = all->form.counter};
  for (size_t i = 0; i < all->form.fields.len; i++) {
    variables w = all->form.coordinates.at[i];
    if (w.len > 1 || !is_used(all, w.at[0]))
      continue;
    PUSH(mem, powers.form.fields, all->form.fields.at[i]);
    PUSH(mem, powers.form.coordinates, w);
  }
  table pre = variables_set(mem, body->pre);
  FOR_EACH (product, all->products)
    if (poly_within(product->factor, &pre) && is_used(all, product->name))
      PUSH(mem, powers.products, *product);
  return powers;
}

/* Bernoulli's inequality, where the base is above 1. */
static const formula *bounds_of_power(arena *mem, rational base, poly power, poly n) {
  poly excess = poly_shift(mem, power, rational_of(-1));
  rational growth = rational_sub(mem, base, rational_of(1));
  if (rational_sign(growth) > 0)
    return formula_and(mem, formula_nonnegative(mem, excess),
                       formula_nonnegative(mem, poly_sub(mem, excess, poly_scale(mem, n, growth))));
  if (rational_sign(base) > 0)
    return formula_and(mem, formula_positive(mem, power),
                       formula_nonnegative(mem, poly_neg(mem, excess)));
  return formula_constant(true);
}

typedef struct {
  const closed_form *form;
  polys found;
} relation_search;

static void find_relations(arena *mem, void *data) {
  relation_search *s = data;
  s->found = ideal_tidy(mem, exponential_relations(mem, s->form->fields, s->form->coordinates.at));
}

static polys short_relations(arena *mem, const closed_form *form) {
  enum { RELATIONS_MS = 20 };
  relation_search s = {.form = form};
  if (form->fields.len)
    attempt_within(mem, milliseconds(RELATIONS_MS), find_relations, &s);
  return s.found;
}

static const formula *at_least_one(arena *mem, poly p) {
  return formula_nonnegative(mem, poly_shift(mem, p, rational_of(-1)));
}

const formula *laws_of_powers(arena *mem, const relation *body, const iterates *all) {
  iterates powers = powers_in(mem, body, all);
  const closed_form *form = &powers.form;
  formulas known = {0};
  for (size_t i = 0; i < form->fields.len; i++)
    PUSH(mem, known,
         bounds_of_power(mem, power_base(mem, form->fields.at[i]),
                         poly_variable(mem, form->coordinates.at[i].at[0]),
                         poly_variable(mem, form->counter)));
  PUSH(mem, known, formula_of_ideal(mem, short_relations(mem, form)));
  FOR_EACH (product, powers.products) {
    poly power = poly_variable(mem, product->name), base = product->factor;
    PUSH(mem, known,
         formula_implies(mem, formula_positive(mem, base), formula_positive(mem, power)));
    if (!poly_is_integer(base))
      PUSH(mem, known, formula_implies(mem, at_least_one(mem, base), at_least_one(mem, power)));
  }
  return formula_all(mem, known);
}

/* A counter with the stride 1 or -1 needs no division. */
static poly count_by_counter(arena *mem, const relation *body, const iterates *all) {
  poly count = {0};
  FOR_EACH (each, all->equations) {
    rational stride = iterate_stride(mem, body, all, each);
    if (!rational_is_zero(stride) && poly_over_integers(each->after) &&
        (!count.len || (rational_is_unit(stride) && !poly_is_integer(count))))
      count = poly_solve(mem, poly_sub(mem, each->after, each->value), all->form.counter);
  }
  return count;
}

/* Without a count, a power of -1 says no more than the ideal does. */
power_equations power_equations_of(arena *mem, const relation *body, const iterates *all) {
  power_equations found = {.iterates = powers_in(mem, body, all),
                           .count = count_by_counter(mem, body, all)};
  const closed_form *form = &found.iterates.form;
  variables powers = {0};
  for (size_t i = 0; i < form->fields.len; i++)
    if (found.count.len || !rational_is_unit(power_base(mem, form->fields.at[i])))
      PUSH(mem, powers, form->coordinates.at[i].at[0]);
  FOR_EACH (product, found.iterates.products)
    PUSH(mem, powers, product->name);
  table power_set = variables_set(mem, powers);
  table allowed = variables_set(mem, variables_join(mem, body->pre, powers));
  set_add(mem, &allowed, form->counter);
  bool has_power = false;
  FOR_EACH (each, all->equations) {
    bool is_exponential = poly_meets(each->value, &power_set);
    if (each->once || !poly_within(each->value, &allowed) ||
        !(is_exponential || (!found.count.len && poly_mentions(each->value, form->counter))))
      continue;
    has_power |= is_exponential;
    PUSH(mem, found.iterates.equations, *each);
  }
  return has_power ? found : (power_equations){0};
}
