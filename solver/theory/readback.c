#include "solver/theory/readback.h"

#include "solver/theory/data/access.h"
#include "solver/theory/definitions.h"

static value read_array(value_reader *r, const term *array) {
  terms cells = data_reads(r->lowering, array);
  value result = value_default(r->mem, array->sort);
  FOR_EACH (cell, cells)
    if (data_is_other_index(r->lowering, (*cell)->at[1]) ||
        set_has(&r->lowering->data->fillers, id_of((*cell)->at[1])))
      result = value_constant_array(r->mem, array->sort, read_value(r, *cell));
  value rest = result.parts->at[0];
  /* A sort of unknown size may have no other index, so only a listed cell can show a difference. */
  bool lists_all = !result.parts->cells;
  FOR_EACH (cell, cells) {
    value element = read_value(r, *cell);
    if (!data_is_other_index(r->lowering, (*cell)->at[1]) &&
        (lists_all || !value_is(value_equal(r->mem, rest, element), true)))
      result = value_store(r->mem, result, read_value(r, (*cell)->at[1]), element);
  }
  return result;
}

static value read_datatype(value_reader *r, const term *whole) {
  term_store store = {.mem = r->mem};
  terms reads = data_reads(r->lowering, whole);
  size_t tag = index_get(&r->lowering->data->tags, id_of(whole));
  if (tag == NONE && !reads.len)
    return value_default(r->mem, whole->sort);
  size_t place = tag == NONE ? 0 : (size_t)point_get(&r->model->point, (variable)tag).num;
  declarations selectors = whole->sort->declaration->constructors.at[place]->selectors;
  value *fields = NEW_ARRAY(r->mem, value, selectors.len);
  for (size_t i = 0; i < selectors.len; i++) {
    size_t k = 0;
    while (k < reads.len && reads.at[k]->declaration != selectors.at[i])
      k++;
    fields[i] = k < reads.len ? read_value(r, reads.at[k])
                              : value_default(r->mem, field_sort(&store, whole->sort, place, i));
  }
  return value_construct(r->mem, place, fields, selectors.len);
}

/* `t` is normal. */
static value read_compound(value_reader *r, const term *t) {
  if (data_is_opaque(t))
    return t->sort->kind == SORT_ARRAY ? read_array(r, t) : read_datatype(r, t);
  if (t->op == OP_ITE)
    return read_value(r, t->at[value_is(read_value(r, t->at[0]), true) ? 1 : 2]);
  if (t->op == OP_LAMBDA)
    return (value){0};
  value *parts = NEW_ARRAY(r->mem, value, t->len);
  for (size_t i = 0; i < t->len; i++)
    parts[i] = read_value(r, t->at[i]);
  return t->op == OP_STORE ? value_store(r->mem, parts[0], parts[1], parts[2])
         : t->op == OP_CONSTANT_ARRAY
             ? value_constant_array(r->mem, t->sort, parts[0])
             : value_construct(r->mem, constructor_place(t), parts, t->len);
}

value read_value(value_reader *r, const term *t) {
  const lowering *l = r->lowering;
  work(r->mem, 3);
  t = definition_followed(&l->definitions, t);
  if (!sort_is_compound(t->sort)) {
    const void *image = map_get(&l->images, id_of(t));
    if (image && t->sort == &bool_sort)
      return value_of_bool(formula_holds(r->mem, image, r->model));
    return value_of_code(r->mem, t->sort,
                         image ? valuation_of(r->mem, r->model, *(const poly *)image)
                               : rational_of(0));
  }
  const term *normal = l->data ? map_get(&l->data->normal, id_of(t)) : NULL;
  const value *known = map_get(&r->done, id_of(normal));
  if (known || !normal)
    return known ? *known : value_default(r->mem, t->sort);
  value result = read_compound(r, normal);
  map_put(r->mem, &r->done, id_of(normal), arena_copy(r->mem, &result, sizeof result));
  return result;
}

assignment read_assignment(arena *mem, const lowering *l, const valuation *model) {
  value_reader r = {.mem = mem, .lowering = l, .model = model, .done = {0}};
  assignment a = {.definitions = l->definitions, .total = true};
  FOR_EACH (leaf, l->leaves)
    assignment_set(mem, &a, *leaf, read_value(&r, *leaf));
  FOR_EACH (f, l->functions)
    FOR_EACH (use, f->uses) {
      if ((*use)->op != OP_APPLY && !term_is_division(*use))
        break;
      value *arguments = NEW_ARRAY(mem, value, (*use)->len);
      for (size_t i = 0; i < (*use)->len; i++)
        arguments[i] = read_value(&r, (*use)->at[i]);
      function_entry entry = {.use = *use,
                              .arguments = arguments,
                              .result = read_value(&r, *use),
                              .next = map_get(&a.functions, id_of(f->function))};
      map_put(mem, &a.functions, id_of(f->function), arena_copy(mem, &entry, sizeof entry));
    }
  return a;
}
