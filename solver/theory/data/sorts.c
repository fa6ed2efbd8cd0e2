#include "solver/theory/data/sorts.h"

/* Whether a value of one sort can have a value of another inside. It is PERHAPS where only the
 * index of an array has one, or where the arguments of a generic type grow at each level. */
typedef enum { NEVER, PERHAPS, SURELY } nesting;

static nesting nesting_of(term_store *store, const sort *s, const sort *target, table *seen);

static nesting nesting_from(term_store *store, const sort *part, const sort *target, table *seen) {
  enum { MOST_GROWTH = 64 };
  return sort_equal(part, target)                    ? SURELY
         : part->parts > target->parts + MOST_GROWTH ? PERHAPS
                                                     : nesting_of(store, part, target, seen);
}

static nesting nesting_of(term_store *store, const sort *s, const sort *target, table *seen) {
  work(store->mem, 2);
  if (!sort_is_compound(s) || !set_add(store->mem, seen, id_of(s)))
    return NEVER;
  if (s->kind == SORT_ARRAY) {
    nesting cell = nesting_from(store, s->arguments.at[1], target, seen);
    return cell ? cell : nesting_from(store, s->arguments.at[0], target, seen) ? PERHAPS : NEVER;
  }
  nesting found = NEVER;
  for (size_t c = 0; !found && c < s->declaration->constructors.len; c++)
    for (size_t i = 0; !found && i < s->declaration->constructors.at[c]->domain.len; i++)
      found = nesting_from(store, field_sort(store, s, c, i), target, seen);
  return found;
}

/* It depends on the instance: (Box T) is recursive if T has a field of that sort, and (Box Int) is
 * not. */
static nesting nesting_in_itself(arena *mem, const sort *s) {
  if (!sort_is_datatype(s))
    return NEVER;
  term_store store = {.mem = arena_open(mem)};
  nesting found = nesting_of(&store, s, s, &(table){0});
  arena_close(store.mem);
  return found;
}

bool sort_is_recursive(arena *mem, const sort *s) { return nesting_in_itself(mem, s) != NEVER; }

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

size_t sort_size(arena *mem, const sort *s) {
  work(mem, 2);
  if (sort_is_arithmetic(s) || sort_is_word(s)) {
    size_t bits = s == &bool_sort ? 1 : sort_is_word(s) ? s->number : SIZE_BITS;
    return capped((size_t)1 << smaller(bits, SIZE_BITS));
  }
  nesting recursion = nesting_in_itself(mem, s);
  if (recursion)
    return recursion == SURELY ? NONE : 0;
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
