#include "solver/horn/powers.h"

enum { HIGHEST_STEP = 4 };

static void add_rules(lowering *l, const term *t, terms all) {
  arena *mem = l->mem;
  const formula *is_power = lower_formula(l, t);
  poly x = lower_number(l, t->at[0]);
  rational prime = poly_constant_part(lower_number(l, t->at[1]));
  PUSH(mem, l->sides, formula_implies(mem, is_power, formula_positive(mem, x)));
  for (size_t k = 0; k <= HIGHEST_STEP; k++) {
    rational step = rational_power(mem, prime, k);
    poly above = poly_shift(mem, x, rational_neg(mem, step));
    PUSH(mem, l->sides, formula_implies(mem, formula_zero(mem, above), is_power));
    const formula *is_larger = formula_and(mem, is_power, formula_positive(mem, above));
    if (k < HIGHEST_STEP && poly_over_integers(x))
      PUSH(mem, l->sides,
           formula_implies(mem, is_larger,
                           formula_divisible(mem, x, rational_mul(mem, step, prime))));
    FOR_EACH (other, all) {
      if (*other == t || !mpq_equal((*other)->at[1]->value, t->at[1]->value))
        continue;
      const formula *scaled = formula_zero(
          mem, poly_add_scaled(mem, lower_number(l, (*other)->at[0]), rational_neg(mem, step), x));
      PUSH(mem, l->sides,
           formula_implies(mem, scaled, formula_iff(mem, is_power, lower_formula(l, *other))));
    }
  }
}

void powers_finish(lowering *l) {
  FOR_EACH (t, l->powers)
    add_rules(l, *t, l->powers);
}
