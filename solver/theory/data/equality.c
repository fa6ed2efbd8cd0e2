#include "solver/theory/data/equality.h"

#include "parser/datatype.h"
#include "solver/theory/data/access.h"
#include "solver/theory/data/pointwise.h"
#include "solver/theory/numbers.h"
#include "solver/theory/value.h"

/* Past these, equations say less, and the lowering is `cut_short`. */
enum { MOST_INSTANCES = 100000, MOST_FOR_READS = 1000, MOST_GENERATIONS = 200 };
/* Where a tree may equal its own part, each generation of equations is larger than the last. So
 * there is a lower limit for those past the first few, unless a lazy caller asks for each. */
enum { FEW_GENERATIONS = 2, MOST_DEEP_INSTANCES = 400 };

static poly tag_of(lowering *l, const term *t) {
  return data_is_opaque(t) ? data_tag(l, t) : poly_integer(l->mem, (slong)constructor_place(t));
}

static const formula *same_tag(lowering *l, const term *a, const term *b) {
  poly first = tag_of(l, a);
  return number_equal(l, first, tag_of(l, b));
}

/* Neither is an `ite`. */
static const formula *same_parts(lowering *l, const term *a, const term *b) {
  formulas parts = {0};
  PUSH(l->mem, parts, same_tag(l, a, b));
  poly tag = tag_of(l, data_is_opaque(a) ? b : a);
  declarations constructors = a->sort->declaration->constructors;
  for (size_t c = 0; c < constructors.len && !formula_is_false(parts.at[0]); c++) {
    if (!constructors.at[c]->selectors.len)
      continue;
    const formula *applies = number_equal(l, tag, poly_integer(l->mem, (slong)c));
    for (size_t i = 0; !formula_is_false(applies) && i < constructors.at[c]->selectors.len; i++) {
      const declaration *selector = constructors.at[c]->selectors.at[i];
      const term *x = data_normal(l, term_field(l->store, selector, a)),
                 *y = data_normal(l, term_field(l->store, selector, b));
      PUSH(l->mem, parts, formula_implies(l->mem, applies, lower_same(l, x, y)));
    }
  }
  return formula_all(l->mem, parts);
}

static const formula *new_equation(lowering *l, const term *a, const term *b) {
  data_equation *e = NEW(l->mem, data_equation);
  *e = (data_equation){.a = a, .b = b, .flag = lower_flag(l), .generation = l->data->generation};
  PUSH(l->mem, l->data->equations, e);
  return e->flag;
}

static const formula *compare(lowering *l, const term *a, const term *b) {
  const term *choice = a->op == OP_ITE ? a : b->op == OP_ITE ? b : NULL;
  if (a->sort->kind == SORT_ARRAY)
    return new_equation(l, a, b);
  if (choice) {
    const term *other = choice == a ? b : a;
    const formula *condition = lower_formula(l, choice->at[0]),
                  *then = lower_same(l, choice->at[1], other);
    return formula_ite(l->mem, condition, then, lower_same(l, choice->at[2], other));
  }
  if (!data_is_opaque(a) || !data_is_opaque(b) || !data_is_recursive(l, a->sort))
    return same_parts(l, a, b);
  const formula *flag = new_equation(l, a, b);
  poly code = lower_number(l, a);
  const formula *same_code = number_equal(l, code, lower_number(l, b));
  LAST(l->data->equations)->codes = same_code;
  return flag;
}

const formula *data_equality(lowering *l, const term *a, const term *b) {
  a = data_normal(l, a);
  b = data_normal(l, b);
  if (a == b)
    return formula_constant(true);
  uint64_t key = id_of(term_equal(l->store, a, b));
  const formula *result = map_get(&l->data->equation_flags, key);
  if (!result) {
    result = compare(l, a, b);
    map_put(l->mem, &l->data->equation_flags, key, result);
    map_put(l->mem, &l->data->equation_flags, id_of(term_equal(l->store, b, a)), result);
  }
  return result;
}

bool data_are_compared(lowering *l, const term *a, const term *b) {
  return set_has(&l->data->equation_flags, id_of(term_equal(l->store, a, b)));
}

static void agree(lowering *l, data_equation *e, const void *key, const term *x, const term *y) {
  struct data_theory *d = l->data;
  bool is_deep = !l->lazy && e->generation > FEW_GENERATIONS;
  if (d->instances >= (l->reads_only ? MOST_FOR_READS : MOST_INSTANCES) ||
      e->generation >= MOST_GENERATIONS || (is_deep && d->deep_instances >= MOST_DEEP_INSTANCES)) {
    l->cut_short = true;
  } else if (set_add(l->mem, &e->done, id_of(key))) {
    d->instances++;
    d->deep_instances += is_deep;
    lower_require(
        l, formula_implies(l->mem, e->flag, lower_same(l, data_normal(l, x), data_normal(l, y))));
  }
}

static void agree_at(lowering *l, data_equation *e, const term *index) {
  agree(l, e, index, term_select(l->store, e->a, index), term_select(l->store, e->b, index));
}

/* The cells that nothing names. Those of a small sort are listed, and a larger sort has an index
 * that differs from those stored to. A declared sort may have no such index, so any one must do. */
static void agree_elsewhere(lowering *l, data_equation *e) {
  const sort *index = e->a->sort->arguments.at[0];
  size_t size = sort_size(l->mem, index);
  if (!size || size > FEW_VALUES)
    agree_at(l, e, size ? data_other_index(l, index) : data_filler_index(l, index));
  for (size_t n = 0; size <= FEW_VALUES && n < size; n++)
    agree_at(l, e, term_of_value(l->store, value_nth(l->mem, index, n), index));
}

/* Finds the opaque terms below the stores and pointwise operations, and what is stored to. */
static void descend(lowering *l, data_equation *e, const term *t, table *seen) {
  t = data_normal(l, t);
  if (!set_add(l->mem, seen, id_of(t)))
    return;
  if (data_is_opaque(t)) {
    PUSH(l->mem, e->roots, t);
    PUSH(l->mem, e->progress, 0);
  } else if (t->op == OP_STORE) {
    PUSH(l->mem, e->stored, t->at[1]);
    descend(l, e, t->at[0], seen);
  } else if (t->op == OP_ITE) {
    descend(l, e, t->at[1], seen);
    descend(l, e, t->at[2], seen);
  } else {
    e->has_rest = true;
    terms reads = t->op == OP_LAMBDA ? pointwise_parts(l->mem, t).reads : (terms){0};
    FOR_EACH (read, reads)
      descend(l, e, (*read)->at[0], seen);
  }
}

/* The first time, it also agrees on what is not a read. */
static void require_agreement(lowering *l, data_equation *e) {
  if (!e->agreed) {
    e->agreed = true;
    if (e->codes)
      lower_require(l, formula_implies(l->mem, e->flag,
                                       formula_and(l->mem, e->codes, same_tag(l, e->a, e->b))));
    FOR_EACH (index, e->stored)
      agree_at(l, e, *index);
    if (e->has_rest)
      agree_elsewhere(l, e);
  }
  bool waits = l->lazy && e->codes && e->generation > l->depth + 1; /* for lower_deepen */
  for (size_t r = 0; !waits && r < e->roots.len; r++)
    while (e->progress.at[r] < data_reads(l, e->roots.at[r]).len) {
      const term *read = data_reads(l, e->roots.at[r]).at[e->progress.at[r]++];
      if (read->op == OP_SELECT)
        agree_at(l, e, read->at[1]);
      else
        agree(l, e, read->declaration, term_field(l->store, read->declaration, e->a),
              term_field(l->store, read->declaration, e->b));
    }
}

static void prepare(lowering *l, data_equation *e) {
  table seen = {0};
  e->prepared = true;
  descend(l, e, e->a, &seen);
  descend(l, e, e->b, &seen);
  if (!l->lazy)
    return;
  data_touch(l, e->a);
  data_touch(l, e->b);
}

static void require_difference(lowering *l, data_equation *e) {
  const formula *same;
  if (!e->codes) {
    const term *index = term_variable(l->store, "witness", e->a->sort->arguments.at[0]);
    if (data_is_chosen_late(l, e->a) || data_is_chosen_late(l, e->b))
      set_add(l->mem, &l->data->chosen_late, id_of(index));
    same = lower_same(l, term_select(l->store, e->a, index), term_select(l->store, e->b, index));
  } else if (e->generation <= l->depth) {
    same = formula_or(l->mem, e->codes, same_parts(l, e->a, e->b));
  } else {
    if (!e->escape) {
      e->escape = lower_flag(l);
      const formula *stuck = formula_and(l->mem, same_tag(l, e->a, e->b), e->escape->negation);
      lower_require(l, formula_implies(l->mem, formula_or(l->mem, e->codes, stuck), e->flag));
    }
    return;
  }
  e->differed = true;
  lower_require(l, formula_implies(l->mem, same, e->flag));
}

/* A read travels along a chain of equations, so they are visited until none has more to add. */
void data_instantiate(lowering *l) {
  struct data_theory *d = l->data;
  for (size_t before = NONE; d && !l->is_coarse && before != d->instances;) {
    before = d->instances;
    for (size_t i = 0; i < d->equations.len; i++) {
      data_equation *e = d->equations.at[i];
      work(l->mem, 4);
      d->generation = e->generation + (e->codes != NULL);
      bool holds = lower_relies_on(l, e->flag), fails = lower_relies_on(l, e->flag->negation);
      if (!e->prepared && (holds || fails))
        prepare(l, e);
      if (l->lazy && !e->codes && !e->is_eager)
        continue;
      if (!e->differed && fails)
        require_difference(l, e);
      if (holds)
        require_agreement(l, e);
    }
    d->generation = 0;
  }
}

/* The indices at which the model makes the two arrays differ. */
static void add_conflicts(value_reader *r, const data_equation *e, terms *conflicts) {
  terms candidates = {0};
  APPEND(r->mem, candidates, e->stored);
  FOR_EACH (root, e->roots) {
    terms reads = data_reads(r->lowering, *root);
    FOR_EACH (read, reads)
      PUSH(r->mem, candidates, (*read)->at[1]);
  }
  value a = read_value(r, e->a), b = read_value(r, e->b);
  FOR_EACH (index, candidates) {
    if (set_has(&e->done, id_of(*index)))
      continue;
    value at = read_value(r, *index);
    if (!data_is_other_index(r->lowering, *index) &&
        !value_is(value_equal(r->mem, value_select(r->mem, a, at), value_select(r->mem, b, at)),
                  true))
      PUSH(r->mem, *conflicts, *index);
  }
}

/* An equation that still fails where nothing conflicts is instantiated in full from then on. */
void data_refine(lowering *l, value_reader *r) {
  typedef struct {
    data_equation *equation;
    terms conflicts;
  } repair;
  VECTOR(repair) repairs = {0};
  for (size_t i = 0; l->data && i < l->data->equations.len; i++) {
    data_equation *e = l->data->equations.at[i];
    bool holds = formula_holds(r->mem, e->flag, r->model);
    if (e->codes || !e->prepared || e->is_eager || (!holds && e->differed) ||
        !lower_relies_on(l, holds ? e->flag : e->flag->negation) ||
        value_is(value_equal(r->mem, read_value(r, e->a), read_value(r, e->b)), holds))
      continue;
    PUSH(r->mem, repairs, (repair){e, {0}});
    if (holds)
      add_conflicts(r, e, &LAST(repairs).conflicts);
  }
  bool any_conflict = false;
  FOR_EACH (each, repairs)
    any_conflict |= each->conflicts.len > 0;
  FOR_EACH (each, repairs) {
    FOR_EACH (index, each->conflicts)
      agree_at(l, each->equation, *index);
    if (!formula_holds(r->mem, each->equation->flag, r->model))
      require_difference(l, each->equation);
    else
      each->equation->is_eager = !any_conflict;
  }
}

void data_frontier(lowering *l) {
  for (size_t i = 0; l->data && i < l->data->equations.len; i++) {
    const data_equation *e = l->data->equations.at[i];
    if (e->escape && !e->differed)
      PUSH(l->mem, l->frontier, e->escape->negation);
  }
}
