#include "solver/theory/data/access.h"

#include "parser/datatype.h"
#include "solver/theory/data/pointwise.h"
#include "solver/theory/definitions.h"
#include "solver/theory/functions.h"
#include "solver/theory/numbers.h"

struct data_theory *data_theory(lowering *l) {
  if (!l->data)
    l->data = NEW(l->mem, struct data_theory);
  l->opaque = true;
  return l->data;
}

bool data_is_opaque(const term *t) {
  return t->op != OP_STORE && t->op != OP_CONSTANT_ARRAY && t->op != OP_LAMBDA && t->op != OP_ITE &&
         !term_applies(t, DECLARED_CONSTRUCTOR);
}

terms data_reads(const lowering *l, const term *opaque) {
  const terms *reads = l->data ? map_get(&l->data->reads, id_of(opaque)) : NULL;
  return reads ? *reads : (terms){0};
}

bool data_is_recursive(lowering *l, const sort *s) {
  table *known = &data_theory(l)->recursive;
  if (!set_has(known, id_of(s)))
    index_put(l->mem, known, id_of(s), sort_is_recursive(l->mem, s));
  return index_get(known, id_of(s));
}

poly data_tag(lowering *l, const term *opaque) {
  size_t count = opaque->sort->declaration->constructors.len;
  table *tags = &data_theory(l)->tags;
  if (count == 1)
    return (poly){0};
  if (!set_has(tags, id_of(opaque))) {
    range places = {
        .bounded = true, .least = rational_of(0), .most = rational_of((slong)count - 1)};
    poly tag = number_fresh(l, DOMAIN_INT, places);
    lower_require(l, number_within(l, tag, places));
    index_put(l->mem, tags, id_of(opaque), poly_as_variable(tag));
  }
  return poly_variable(l->mem, (variable)index_get(tags, id_of(opaque)));
}

const term *data_other_index(lowering *l, const sort *index) {
  table *others = &data_theory(l)->others;
  const term *other = name_entry(l->mem, others, sort_key(l->mem, index))->pointer;
  if (other)
    return other;
  other = term_variable(l->store, "other", index);
  name_entry(l->mem, others, sort_key(l->mem, index))->pointer = other;
  map_put(l->mem, others, id_of(other), other);
  set_add(l->mem, &l->data->chosen_late, id_of(other));
  return other;
}

void data_fill_from(lowering *l, const term *index) {
  if (l->data)
    set_add(l->mem, &l->data->fillers, id_of(index));
}

const term *data_filler_index(lowering *l, const sort *index) {
  const term *filler = term_variable(l->store, "any", index);
  set_add(l->mem, &data_theory(l)->fillers, id_of(filler));
  return filler;
}

bool data_is_chosen_late(lowering *l, const term *t) {
  terms leaves = {0};
  if (l->data && l->data->chosen_late.len)
    term_free_variables(l->mem, t, &(table){0}, &leaves);
  FOR_EACH (v, leaves)
    if (set_has(&l->data->chosen_late, id_of(*v)))
      return true;
  return false;
}

bool data_is_other_index(const lowering *l, const term *index) {
  return l->data && map_get(&l->data->others, id_of(index));
}

/* The number that stands for a recursive value exceeds those of its fields, and of the cells of its
 * fields, so no value holds itself. */
static void order_part(lowering *l, const term *part) {
  const term *selection = part;
  while (selection->op == OP_SELECT)
    selection = selection->at[0];
  if (!term_applies(selection, DECLARED_SELECTOR) || !data_is_opaque(selection->at[0]))
    return;
  const term *whole = selection->at[0];
  poly tag = data_tag(l, whole);
  if (!sort_is_datatype(part->sort) || !data_is_recursive(l, part->sort) ||
      !data_is_recursive(l, whole->sort))
    return;
  size_t field, place = selector_place(selection, &field);
  poly above = lower_number(l, whole), gap = poly_sub(l->mem, above, lower_number(l, part));
  lower_require(l, formula_implies(l->mem, number_equal(l, tag, poly_integer(l->mem, (slong)place)),
                                   formula_positive(l->mem, gap)));
}

/* Records a term that is normal, the first time that it is met. */
static const term *settled(lowering *l, const term *t) {
  struct data_theory *d = data_theory(l);
  if (map_get(&d->normal, id_of(t)))
    return t;
  map_put(l->mem, &d->normal, id_of(t), t);
  if (t->op == OP_SELECT || term_applies(t, DECLARED_SELECTOR)) {
    terms *reads = MAP_OBJECT(l->mem, &d->reads, id_of(t->at[0]), terms);
    PUSH(l->mem, *reads, t);
    if (d->generation)
      index_put(l->mem, &d->generations, id_of(t), d->generation);
  }
  if (sort_is_compound(t->sort) && data_is_opaque(t))
    functions_note(l, t);
  order_part(l, t);
  return t;
}

/* Whether the `other` index of its sort is chosen to differ from this one. A sort of n values has
 * room to avoid any n - 1 terms. */
static bool is_avoided(lowering *l, const term *index) {
  table *avoided = &l->data->avoided;
  if (data_is_chosen_late(l, index))
    return false;
  size_t size = sort_size(l->mem, index->sort);
  if (size != NONE && avoided->len + 1 < size)
    set_add(l->mem, avoided, id_of(index));
  return size == NONE || set_has(avoided, id_of(index));
}

static const term *read_cell(lowering *l, const term *array, const term *index) {
  term_store *store = l->store;
  bool other = data_is_other_index(l, index);
  for (array = data_normal(l, array); array->op == OP_STORE; array = data_normal(l, array->at[0])) {
    bool misses = other && is_avoided(l, array->at[1]);
    const formula *hit = misses ? formula_constant(false) : lower_same(l, array->at[1], index);
    if (formula_is_true(hit))
      return data_normal(l, array->at[2]);
    if (formula_is_false(hit))
      continue;
    const term *condition = term_equal(store, array->at[1], index);
    map_put(l->mem, &l->images, id_of(condition), hit);
    return data_normal(
        l, term_ite(store, condition, array->at[2], term_select(store, array->at[0], index)));
  }
  if (array->op == OP_CONSTANT_ARRAY)
    return data_normal(l, array->at[0]);
  if (array->op == OP_ITE)
    return data_normal(l, term_ite(store, array->at[0], term_select(store, array->at[1], index),
                                   term_select(store, array->at[2], index)));
  if (array->op != OP_LAMBDA || (other && !pointwise_parts(l->mem, array).reads.len))
    return settled(l, term_select(store, array, index));
  return data_normal(l, array_cell(l->mem, store, array, index));
}

static const term *read_field(lowering *l, const term *selection) {
  const declaration *selector = selection->declaration;
  const term *whole = data_normal(l, selection->at[0]);
  size_t field, place = selector_place(selection, &field);
  if (term_applies(whole, DECLARED_CONSTRUCTOR) && constructor_place(whole) == place)
    return data_normal(l, whole->at[field]);
  if (whole->op == OP_ITE)
    return data_normal(l, term_ite(l->store, whole->at[0],
                                   term_field(l->store, selector, whole->at[1]),
                                   term_field(l->store, selector, whole->at[2])));
  return settled(l, term_field(l->store, selector, whole));
}

/* Of the terms that are one polynomial, always the same. */
static const term *usual_index(lowering *l, const term *index) {
  index = data_normal(l, index);
  if (index->sort != &int_sort || data_is_other_index(l, index))
    return index;
  poly number = lower_number(l, index);
  size_t place = poly_index(&l->data->index_places, number);
  if (place != NONE)
    return l->data->indices.at[place];
  poly_set_index(l->mem, &l->data->index_places, number, l->data->indices.len);
  PUSH(l->mem, l->data->indices, index);
  return index;
}

static const term *normalize(lowering *l, const term *t) {
  if (t->op == OP_SELECT) {
    PUSH(l->mem, l->data->cells, t);
    return read_cell(l, t->at[0], usual_index(l, t->at[1]));
  }
  if (term_applies(t, DECLARED_SELECTOR))
    return read_field(l, t);
  const formula *condition = t->op == OP_ITE ? lower_formula(l, t->at[0]) : NULL;
  if (condition && formula_is_constant(condition))
    return data_normal(l, t->at[formula_is_true(condition) ? 1 : 2]);
  return settled(l, t);
}

const term *data_normal_call(lowering *l, const term *call) {
  const term *known = l->data ? map_get(&l->data->calls, id_of(call)) : NULL;
  if (known)
    return known;
  terms arguments = term_arguments(l->mem, call);
  bool has_data = false;
  FOR_EACH (argument, arguments)
    if (sort_is_compound((*argument)->sort)) {
      *argument = data_normal(l, *argument);
      has_data = true;
    }
  if (!has_data)
    return call;
  known = term_apply(l->store, call->declaration, arguments, call->sort);
  map_put(l->mem, &l->data->calls, id_of(call), known);
  return known;
}

const term *data_normal(lowering *l, const term *t) {
  work(l->mem, 3);
  t = definition_followed(&l->definitions, t);
  if (term_applies(t, DECLARED_RECURSIVE))
    t = data_normal_call(l, t);
  if (!sort_is_compound(t->sort) && t->op != OP_SELECT && !term_applies(t, DECLARED_SELECTOR))
    return t;
  const term *normal = map_get(&data_theory(l)->normal, id_of(t));
  if (!normal) {
    normal = normalize(l, t);
    map_put(l->mem, &l->data->normal, id_of(t), normal);
  }
  return normal;
}

void data_touch(lowering *l, const term *t) {
  t = data_normal(l, t);
  if (!data_is_opaque(t) && t->op != OP_LAMBDA && set_add(l->mem, &l->data->touched, id_of(t)))
    FOR_EACH (part, *t)
      lower_touch(l, *part);
}
