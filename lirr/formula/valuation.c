#include "lirr/formula/valuation.h"

rational valuation_of(arena *mem, const valuation *v, poly p) {
  if (!v->stand_ins.len || poly_degree(p) <= 1)
    return poly_evaluate(mem, p, &v->point);
  rational sum = rational_of(0);
  FOR_EACH (s, p) {
    size_t stand_in = monomial_index(&v->stand_ins, &s->monomial);
    rational value = stand_in == NONE ? monomial_evaluate(mem, &s->monomial, &v->point)
                                      : point_get(&v->point, (variable)stand_in);
    sum = rational_add(mem, sum, rational_mul(mem, s->coefficient, value));
  }
  return sum;
}

polys equations_through(arena *mem, polys equations, const valuation *v) {
  polys result = {0};
  poly pivot = {0};
  rational pivot_value = rational_of(0);
  for (size_t i = equations.len; i-- > 0 && !pivot.len;) {
    pivot_value = valuation_of(mem, v, equations.at[i]);
    if (!rational_is_zero(pivot_value))
      pivot = equations.at[i];
  }
  if (!pivot.len)
    return equations;
  FOR_EACH (p, equations) {
    rational factor = rational_div(mem, valuation_of(mem, v, *p), pivot_value);
    poly combination = poly_add_scaled(mem, *p, rational_neg(mem, factor), pivot);
    if (combination.len)
      PUSH(mem, result, poly_primitive(mem, combination));
  }
  return result;
}

bool literal_holds_for(arena *mem, const formula *literal, rational value) {
  switch (literal->kind) {
  case FORMULA_ZERO:
    return rational_is_zero(value);
  case FORMULA_DIVISIBLE:
    return rational_is_zero(rational_mod(mem, value, literal->modulus));
  case FORMULA_NONNEGATIVE:
    return rational_sign(value) >= 0;
  case FORMULA_POSITIVE:
    return rational_sign(value) > 0;
  default:
    return !literal_holds_for(mem, literal->negation, value);
  }
}

typedef struct {
  arena *mem;
  const valuation *valuation;
  table truth, explained;
} evaluation;

static bool literal_holds(arena *mem, const formula *f, const valuation *v) {
  if (f->variable)
    return rational_is_zero(point_get(&v->point, f->variable)) == (f->kind == FORMULA_NOT_BOOL);
  return formula_is_arithmetic(f) ? literal_holds_for(mem, f, valuation_of(mem, v, f->poly))
                                  : formula_is_true(f);
}

static bool holds(evaluation *e, const formula *f) {
  work(e->mem, 2);
  if (!f->len)
    return literal_holds(e->mem, f, e->valuation);
  size_t known = index_get(&e->truth, id_of(f));
  if (known != NONE)
    return known;
  bool decisive = f->kind == FORMULA_OR;
  size_t i = 0;
  while (i < f->len && holds(e, f->at[i]) != decisive)
    i++;
  index_put(e->mem, &e->truth, id_of(f), (i < f->len) == decisive);
  return (i < f->len) == decisive;
}

bool formula_holds(arena *mem, const formula *f, const valuation *v) {
  if (!f->len)
    return literal_holds(mem, f, v);
  evaluation e = {.mem = arena_open(mem), .valuation = v};
  bool result = holds(&e, f);
  arena_close(e.mem);
  return result;
}

static size_t cost_of(const formula *f) { return 4 * (size_t)f->degree + smaller(f->len, 3); }

static void explain(evaluation *e, const formula *f, formula_set *cube) {
  work(e->mem, 2);
  if (formula_is_true(f) || (f->len && !set_add(e->mem, &e->explained, id_of(f))))
    return;
  if (!f->len)
    formula_set_add(e->mem, cube, f);
  const formula *cheapest = NULL;
  FOR_EACH (part, *f) {
    if (f->kind == FORMULA_AND)
      explain(e, *part, cube);
    else if ((!cheapest || cost_of(*part) < cost_of(cheapest)) && holds(e, *part))
      cheapest = *part;
  }
  if (cheapest)
    explain(e, cheapest, cube);
}

formulas formula_implicant(arena *mem, const formula *f, const valuation *v) {
  evaluation e = {.mem = arena_open(mem), .valuation = v};
  formula_set cube = {0};
  explain(&e, f, &cube);
  formulas result = formulas_join(mem, cube.list, (formulas){0});
  arena_close(e.mem);
  return result;
}

formulas cube_take_sides(arena *mem, formulas cube, const valuation *v) {
  formulas result = {0};
  FOR_EACH (literal, cube) {
    poly p = (*literal)->poly;
    if ((*literal)->kind != FORMULA_NONZERO)
      PUSH(mem, result, *literal);
    else
      PUSH(
          mem, result,
          formula_positive(mem, rational_sign(valuation_of(mem, v, p)) > 0 ? p : poly_neg(mem, p)));
  }
  return result;
}
