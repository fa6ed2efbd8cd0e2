#include "solver/theory/readback.h"

#include "solver/theory/arrays.h"

static value read_array(arena *mem, const lowering *l, const valuation *model, const term *array) {
  size_t place = index_get(&l->function_places, id_of(array));
  terms cells = place == NONE ? (terms){0} : l->functions.at[place].uses;
  value result = value_of_code(mem, array->sort, rational_of(0));
  FOR_EACH (cell, cells)
    if ((*cell)->at[1] == arrays_other_index(l))
      result = value_constant_array(mem, read_value(mem, l, model, *cell));
  const sort *index_sort = array->sort->arguments.at[0];
  FOR_EACH (cell, cells) {
    value index = read_value(mem, l, model, (*cell)->at[1]),
          element = read_value(mem, l, model, *cell);
    if (!value_equal(mem, value_select(mem, result, index, index_sort), element, (*cell)->sort)
             .number.num)
      result = value_store(mem, result, index, element);
  }
  return result;
}

value read_value(arena *mem, const lowering *l, const valuation *model, const term *t) {
  work(mem, 2);
  if (t->sort->kind == SORT_ARRAY)
    return read_array(mem, l, model, t);
  const void *image = map_get(&l->images, id_of(t));
  if (image && t->sort == &bool_sort)
    return value_of_bool(formula_holds(mem, image, model));
  return value_of_code(mem, t->sort,
                       image ? valuation_of(mem, model, *(const poly *)image) : rational_of(0));
}

assignment read_assignment(arena *mem, const lowering *l, const valuation *model) {
  assignment a = {.total = true};
  FOR_EACH (leaf, l->leaves)
    assignment_set(mem, &a, *leaf, read_value(mem, l, model, *leaf));
  FOR_EACH (f, l->functions)
    FOR_EACH (use, f->uses) {
      value *arguments = NEW_ARRAY(mem, value, (*use)->len);
      for (size_t i = 0; i < (*use)->len && (*use)->op != OP_SELECT; i++)
        arguments[i] = read_value(mem, l, model, (*use)->at[i]);
      function_entry entry = {arguments, read_value(mem, l, model, *use),
                              map_get(&a.functions, id_of(f->function))};
      map_put(mem, &a.functions, id_of(f->function), arena_copy(mem, &entry, sizeof entry));
    }
  return a;
}
