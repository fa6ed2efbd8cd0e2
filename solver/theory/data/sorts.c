#include "solver/theory/data/sorts.h"

static bool fields_reach(arena *mem, const sort_declaration *type, const sort_declaration *target,
                         table *seen);

static bool reaches(arena *mem, const sort *s, const sort_declaration *target, table *seen) {
  work(mem, 2);
  FOR_EACH (argument, s->arguments)
    if (reaches(mem, *argument, target, seen))
      return true;
  return s->declaration == target ||
         (sort_is_datatype(s) && fields_reach(mem, s->declaration, target, seen));
}

static bool fields_reach(arena *mem, const sort_declaration *type, const sort_declaration *target,
                         table *seen) {
  if (!set_add(mem, seen, id_of(type)))
    return false;
  FOR_EACH (constructor, type->constructors)
    FOR_EACH (field, (*constructor)->domain)
      if (reaches(mem, *field, target, seen))
        return true;
  return false;
}

bool sort_is_recursive(arena *mem, const sort *s) {
  table seen = {0};
  return sort_is_datatype(s) && fields_reach(mem, s->declaration, s->declaration, &seen);
}

enum { SIZE_BITS = 30 };

static size_t capped(size_t size) { return size >> SIZE_BITS ? NONE : size; }

static size_t times(size_t a, size_t b) { return a == NONE || b == NONE ? NONE : capped(a * b); }

static size_t datatype_size(arena *mem, const sort *s) {
  term_store store = {.mem = mem};
  size_t sum = 0;
  for (size_t c = 0; c < s->declaration->constructors.len; c++) {
    size_t product = 1;
    for (size_t i = 0; product != NONE && i < s->declaration->constructors.at[c]->domain.len; i++)
      product = times(product, sort_size(mem, field_sort(&store, s, c, i)));
    if (product == NONE || !product)
      return product;
    sum += product;
  }
  return capped(sum);
}

/* Whether a value of s really can hold one of `target`: in a field or in a cell, and not merely
 * through a parameter or an index. */
static bool holds(term_store *store, const sort *s, const sort *target, table *seen) {
  /* A sort whose parameters keep growing is not followed further, and has no known size. */
  enum { MOST_SORTS = 200 };
  work(store->mem, 2);
  if (s->kind == SORT_ARRAY)
    return sort_equal(s->arguments.at[1], target) || holds(store, s->arguments.at[1], target, seen);
  if (!sort_is_datatype(s) || seen->len > MOST_SORTS || !set_add(store->mem, seen, id_of(s)))
    return false;
  for (size_t c = 0; c < s->declaration->constructors.len; c++)
    for (size_t i = 0; i < s->declaration->constructors.at[c]->domain.len; i++) {
      const sort *field = field_sort(store, s, c, i);
      if (sort_equal(field, target) || holds(store, field, target, seen))
        return true;
    }
  return false;
}

size_t sort_size(arena *mem, const sort *s) {
  work(mem, 2);
  if (sort_is_arithmetic(s) || sort_is_word(s)) {
    size_t bits = s == &bool_sort ? 1 : sort_is_word(s) ? s->number : SIZE_BITS;
    return capped((size_t)1 << smaller(bits, SIZE_BITS));
  }
  if (sort_is_recursive(mem, s))
    return holds(&(term_store){.mem = mem}, s, s, &(table){0}) ? NONE : 0;
  if (s->kind != SORT_ARRAY)
    return sort_is_datatype(s) ? datatype_size(mem, s) : 0;
  size_t cell = sort_size(mem, s->arguments.at[1]), count = sort_size(mem, s->arguments.at[0]);
  if (cell <= 1 || cell == NONE || !count)
    return count || cell == NONE ? cell : 0;
  size_t size = 1;
  for (size_t i = 0; i < count && size != NONE; i++)
    size = times(size, cell);
  return size;
}

const sort *field_sort(term_store *store, const sort *s, size_t constructor, size_t field) {
  return sort_instantiate(store, s->declaration->constructors.at[constructor]->domain.at[field],
                          s->arguments.at);
}

size_t constructor_place(const term *construction) {
  size_t place = 0;
  while (construction->sort->declaration->constructors.at[place] != construction->declaration)
    place++;
  return place;
}

size_t selector_place(const term *selection, size_t *field) {
  declarations constructors = selection->at[0]->sort->declaration->constructors;
  for (size_t place = 0;; place++)
    for (*field = 0; *field < constructors.at[place]->selectors.len; ++*field)
      if (constructors.at[place]->selectors.at[*field] == selection->declaration)
        return place;
}
