#include "solver/theory/arrays.h"

enum { MOST_INSTANCES = 20000 };

typedef struct {
  const term *a, *b;
  const formula *flag;
} equality;

struct array_theory {
  terms indices;
  table seen;
  VECTOR(equality) equalities;
  const term *other;
};

static struct array_theory *theory_of(lowering *l) {
  if (!l->arrays)
    l->arrays = NEW(l->mem, struct array_theory);
  l->opaque = true;
  return l->arrays;
}

static void note_index(lowering *l, const term *index) {
  struct array_theory *t = theory_of(l);
  if (set_add(l->mem, &t->seen, id_of(index)))
    PUSH(l->mem, t->indices, index);
}

static const term *cell(lowering *l, const term *array, const term *index) {
  return term_binary(l->store, OP_SELECT, array->sort->arguments.at[1], array, index);
}

const term *array_read(lowering *l, const term *select) {
  const term *array = select->at[0], *index = select->at[1];
  note_index(l, index);
  const term *inner = array->op == OP_SELECT ? array_read(l, array) : NULL;
  if (inner)
    return cell(l, inner, index);
  if (array->op == OP_CONSTANT_ARRAY)
    return array->at[0];
  if (array->op == OP_ITE)
    return term_ite(l->store, array->at[0], cell(l, array->at[1], index),
                    cell(l, array->at[2], index));
  if (array->op != OP_STORE) {
    lower_number(l, array);
    return NULL;
  }
  note_index(l, array->at[1]);
  if (array->at[1] == index)
    return array->at[2];
  const term *hit = term_binary(l->store, OP_EQUAL, &bool_sort, array->at[1], index);
  return term_ite(l->store, hit, array->at[2], cell(l, array->at[0], index));
}

const formula *array_equality(lowering *l, const term *a, const term *b) {
  if (a == b)
    return formula_constant(true);
  struct array_theory *t = theory_of(l);
  PUSH(l->mem, t->equalities,
       (equality){a, b, formula_bool(l->mem, variable_fresh(l->mem, DOMAIN_BOOL))});
  return LAST(t->equalities).flag;
}

static void instantiate(lowering *l, equality e, const term *index) {
  if (index->sort != e.a->sort->arguments.at[0])
    return;
  const term *agree =
      term_binary(l->store, OP_EQUAL, &bool_sort, cell(l, e.a, index), cell(l, e.b, index));
  const formula *side = formula_implies(l->mem, e.flag, lower_formula(l, agree));
  PUSH(l->mem, l->sides, side);
}

/* Instances bring new indices and, with nested arrays, new equalities. */
static void instantiate_all(lowering *l, struct array_theory *t) {
  indices done = {0};
  size_t instances = 0;
  for (size_t before = NONE; before != instances;) {
    before = instances;
    for (size_t e = 0; e < t->equalities.len; e++) {
      if (e == done.len)
        PUSH(l->mem, done, 0);
      for (; done.at[e] < t->indices.len && instances < MOST_INSTANCES; instances++)
        instantiate(l, t->equalities.at[e], t->indices.at[done.at[e]++]);
    }
  }
  l->cut_short |= instances == MOST_INSTANCES;
}

void arrays_finish(lowering *l) {
  struct array_theory *t = l->arrays;
  if (!t || !t->equalities.len)
    return;
  t->other = term_variable(l->store, "other", &int_sort);
  note_index(l, t->other);
  instantiate_all(l, t);
  poly other = lower_number(l, t->other);
  for (size_t i = 0; i < t->indices.len; i++)
    if (t->indices.at[i] != t->other && t->indices.at[i]->sort == &int_sort) {
      const formula *above =
          formula_positive(l->mem, poly_sub(l->mem, other, lower_number(l, t->indices.at[i])));
      PUSH(l->mem, l->sides, above);
    }
}

const term *arrays_other_index(const lowering *l) { return l->arrays ? l->arrays->other : NULL; }
