#include "lirr/prover/residues.h"

#include "lirr/formula/rewrite.h"

/* A consequence of the literal that depends only on the residues of its variables. */
static const formula *modulo(arena *mem, const formula *literal, void *data) {
  rational modulus = *(const rational *)data;
  if (!literal->poly.len || !poly_is_integer(literal->poly))
    return formula_constant(true);
  if (literal->kind == FORMULA_ZERO)
    return formula_divisible(mem, literal->poly, modulus);
  if (literal->kind == FORMULA_DIVISIBLE)
    return formula_divisible(mem, literal->poly, rational_gcd(mem, modulus, literal->modulus));
  bool is_periodic = literal->kind == FORMULA_INDIVISIBLE &&
                     rational_is_zero(rational_mod(mem, modulus, literal->modulus));
  return is_periodic ? literal : formula_constant(true);
}

/* It splits on a variable of the shortest literal, which is decided soonest. */
static bool has_solution(arena *mem, const formula *f, slong modulus) {
  if (formula_is_constant(f))
    return !formula_is_false(f);
  formulas literals = formula_literals(mem, f);
  poly shortest = literals.at[0]->poly;
  FOR_EACH (l, literals)
    shortest = (*l)->poly.len < shortest.len ? (*l)->poly : shortest;
  bool is_found = false;
  for (slong residue = 0; !is_found && residue < modulus; residue++) {
    arena *scratch = arena_open(mem);
    point x = {0};
    point_set(scratch, &x, monomial_factors(&shortest.at[0].monomial)[0], rational_of(residue));
    is_found = has_solution(scratch, formula_at_point(scratch, f, &x), modulus);
    arena_close(scratch);
  }
  return is_found;
}

bool residues_refute(arena *mem, const formula *f, slong modulus) {
  rational m = rational_of(modulus);
  return !has_solution(mem, formula_map(mem, f, modulo, &m), modulus);
}
