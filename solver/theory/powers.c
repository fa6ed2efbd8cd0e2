#include "solver/theory/powers.h"

static void add_rules(lowering *l, const term *t, terms all) {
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
    if (*other == t || !mpq_equal((*other)->at[1]->value, t->at[1]->value))
      continue;
    poly y = lower_number(l, (*other)->at[0]);
    const formula *related =
        formula_or(mem, formula_zero(mem, poly_sub(mem, y, x)),
                   formula_zero(mem, poly_sub(mem, y, poly_scale(mem, x, base))));
    PUSH(mem, l->sides,
         formula_implies(mem, related, formula_iff(mem, is_power, lower_formula(l, *other))));
  }
}

void powers_finish(lowering *l) {
  FOR_EACH (t, l->powers)
    add_rules(l, *t, l->powers);
  l->powers = (terms){0};
}
