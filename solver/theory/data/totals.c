#include "solver/theory/data/totals.h"

#include "solver/theory/data/access.h"
#include "solver/theory/helpers.h"
#include "solver/theory/numbers.h"

/* Effort only: further reads are bounded each on its own. */
enum { MOST_TOGETHER = 6 };

typedef struct {
  const term *array; /* opaque */
  size_t reads;      /* that have been bounded */
} root;

/* One way to add cells up. */
typedef struct total {
  const term *end; /* of the indices, which start at 0; NULL for all of them */
  slong sign;      /* of the cells that count, each with its magnitude */
  const sort *sort;
  table sums; /* by array */
  VECTOR(root) roots;
  size_t equations; /* that have been looked at */
} total;

static total *total_for(lowering *l, const term *array, const term *end, slong sign) {
  FOR_EACH (known, data_theory(l)->totals)
    if ((*known)->end == end && (*known)->sign == sign)
      return *known;
  total *t = NEW(l->mem, total);
  *t = (total){end, sign, array->sort, .equations = 0};
  PUSH(l->mem, l->data->totals, t);
  return t;
}

/* What a cell adds to the total, where the condition holds. */
static poly share_of(lowering *l, const total *t, const formula *counts, const term *index,
                     const term *cell) {
  arena *mem = l->mem;
  poly amount = poly_scale(mem, lower_number(l, cell), rational_of(t->sign));
  counts = formula_and(mem, counts, formula_nonnegative(mem, amount));
  if (t->end) {
    poly place = lower_number(l, index);
    counts = formula_and(mem, counts, number_below(l, place, lower_number(l, t->end)));
  }
  return number_choice(l, DOMAIN_INT, counts, amount, (poly){0});
}

static poly sum_of(lowering *l, total *t, const term *array);

static poly new_sum(lowering *l, total *t, const term *array) {
  arena *mem = l->mem;
  if (array->op == OP_ITE) {
    const formula *condition = lower_formula(l, array->at[0]);
    poly then = sum_of(l, t, array->at[1]);
    return number_choice(l, DOMAIN_INT, condition, then, sum_of(l, t, array->at[2]));
  }
  if (array->op == OP_STORE) {
    const term *index = array->at[1], *old = term_select(l->store, array->at[0], index);
    poly sum = sum_of(l, t, array->at[0]);
    sum = poly_sub(mem, sum, share_of(l, t, formula_constant(true), index, old));
    return poly_add(mem, sum, share_of(l, t, formula_constant(true), index, array->at[2]));
  }
  poly sum = number_fresh(l, DOMAIN_INT, (range){0});
  lower_require(l, formula_nonnegative(mem, sum));
  if (array->op == OP_CONSTANT_ARRAY) {
    poly cell = poly_scale(mem, lower_number(l, array->at[0]), rational_of(t->sign));
    lower_require(l, formula_or(mem, formula_positive(mem, cell), formula_zero(mem, sum)));
  } else {
    PUSH(mem, t->roots, (root){array, 0});
  }
  return sum;
}

static poly sum_of(lowering *l, total *t, const term *array) {
  array = data_normal(l, array);
  if (!set_has(&t->sums, id_of(array))) {
    poly sum = new_sum(l, t, array);
    map_put(l->mem, &t->sums, id_of(array), arena_copy(l->mem, &sum, sizeof sum));
  }
  return *(const poly *)map_get(&t->sums, id_of(array));
}

poly totals_number(lowering *l, const term *t) {
  return sum_of(l, total_for(l, t->at[0], t->at[1], 1), t->at[0]);
}

const formula *totals_formula(lowering *l, const term *t) {
  arena *mem = l->mem;
  const term *array = helper_added_array(t);
  poly n = lower_number(l, helper_added_total(t));
  poly credit = sum_of(l, total_for(l, array, NULL, 1), array),
       debt = sum_of(l, total_for(l, array, NULL, -1), array);
  return formula_and(mem, formula_zero(mem, debt), number_equal(l, credit, n));
}

static void bound_reads(lowering *l, total *t, const term *array, size_t first) {
  arena *mem = l->mem;
  terms reads = data_reads(l, array);
  poly whole = sum_of(l, t, array), rest = whole;
  for (size_t i = first < MOST_TOGETHER ? 0 : first; i < reads.len; i++) {
    const term *index = reads.at[i]->at[1];
    formulas is_new = {0};
    for (size_t j = 0; i < MOST_TOGETHER && j < i; j++)
      PUSH(mem, is_new, lower_same(l, reads.at[j]->at[1], index)->negation);
    rest = poly_sub(mem, i < MOST_TOGETHER ? rest : whole,
                    share_of(l, t, formula_all(mem, is_new), index, reads.at[i]));
    if (i + 1 >= smaller(reads.len, MOST_TOGETHER))
      lower_require(l, formula_nonnegative(mem, rest));
  }
}

static void instantiate(lowering *l, total *t) {
  for (; t->equations < l->data->equations.len; t->equations++) {
    const data_equation *e = l->data->equations.at[t->equations];
    if (!sort_equal(e->a->sort, t->sort))
      continue;
    poly first = sum_of(l, t, e->a);
    lower_require(l, formula_implies(l->mem, e->flag, number_equal(l, first, sum_of(l, t, e->b))));
  }
  for (size_t i = 0; i < t->roots.len; i++) {
    root before = t->roots.at[i];
    t->roots.at[i].reads = data_reads(l, before.array).len;
    if (t->roots.at[i].reads > before.reads)
      bound_reads(l, t, before.array, before.reads);
  }
}

void totals_instantiate(lowering *l) {
  for (size_t i = 0; l->data && i < l->data->totals.len; i++)
    instantiate(l, l->data->totals.at[i]);
}
