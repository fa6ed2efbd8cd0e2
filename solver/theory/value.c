#include "solver/theory/value.h"

#include "algebra/polynomial/owned.h"

#include <string.h>

enum { SOME_VALUE = -1 }; /* the one that `inhabitant` finds */

static rational two_to(arena *mem, size_t exponent) {
  return rational_power(mem, rational_of(2), exponent);
}

static value bitvector_value(arena *mem, const term *t) {
  bool indexed = t->name[0] == '(';
  const char *digits = t->name + (indexed ? strlen("(_ bv") : 2);
  fmpz *n = owned_fmpz(mem, 1);
  fmpz_set_str(n, arena_string(mem, digits, strcspn(digits, " ")),
               indexed             ? 10
               : t->name[1] == 'x' ? 16
                                   : 2);
  return value_of_code(mem, t->sort, rational_from_fmpz(mem, n));
}

value value_of_literal(arena *mem, const term *t) {
  if (t->op == OP_BITVECTOR && !t->len)
    return bitvector_value(mem, t);
  if (t->op != OP_APPLY || t->len || t->declaration->kind != DECLARED_CONSTRUCTOR)
    return (value){0};
  slong place = 0;
  while (t->sort->declaration->constructors.at[place] != t->declaration)
    place++;
  return value_of_number(rational_of(place));
}

value value_of_code(arena *mem, const sort *s, rational code) {
  work(mem, 1);
  if (s->kind == SORT_ARRAY)
    return value_constant_array(mem, value_of_code(mem, s->arguments.at[1], rational_of(0)));
  if (s->kind == SORT_BITVECTOR)
    return value_of_number(rational_mod(mem, code, two_to(mem, s->number)));
  if (s->kind != SORT_DECLARED)
    return value_of_number(code);
  declarations constructors = s->declaration->constructors;
  size_t first = constructors.len
                     ? (size_t)rational_mod(mem, code, rational_of((slong)constructors.len)).num
                     : 0;
  for (size_t i = 0; i < constructors.len; i++)
    if (!constructors.at[(first + i) % constructors.len]->domain.len)
      return value_of_number(rational_of((slong)((first + i) % constructors.len)));
  return value_of_number(rational_of(SOME_VALUE));
}

static value array_of(arena *mem, array_value node) {
  return (value){.known = true, .array = arena_copy(mem, &node, sizeof node)};
}

value value_constant_array(arena *mem, value element) {
  return array_of(mem, (array_value){.element = element});
}

value value_store(arena *mem, value array, value index, value element) {
  return array.known && index.known ? array_of(mem, (array_value){index, element, array.array})
                                    : (value){0};
}

static const value *other_cells(const array_value *a) {
  while (a->older)
    a = a->older;
  return &a->element;
}

value value_select(arena *mem, value array, value index, const sort *index_sort) {
  if (!array.known)
    return array;
  const array_value *node = array.array;
  for (; node->older; node = node->older) {
    value hit = value_equal(mem, node->index, index, index_sort);
    if (!hit.known || hit.number.num)
      return hit.known ? node->element : hit;
  }
  return node->element;
}

value value_equal(arena *mem, value a, value b, const sort *s) {
  work(mem, 1);
  if (!a.known || !b.known)
    return (value){0};
  if (s->kind != SORT_ARRAY)
    return value_of_bool(rational_equal(a.number, b.number));
  const sort *index = s->arguments.at[0], *element = s->arguments.at[1];
  value result = value_equal(mem, *other_cells(a.array), *other_cells(b.array), element);
  if (result.known && !result.number.num && !sort_is_numeric(index))
    result = (value){0}; /* the stores may cover a finite sort */
  for (int side = 0; side < 2; side++)
    for (const array_value *node = side ? b.array : a.array; node->older; node = node->older) {
      value cell = value_equal(mem, value_select(mem, a, node->index, index),
                               value_select(mem, b, node->index, index), element);
      if (cell.known && !cell.number.num)
        return cell;
      if (!cell.known && result.number.num)
        result = cell;
    }
  return result;
}

value value_copy(arena *mem, value v) {
  work(mem, 1);
  if (!v.array)
    return v.known ? value_of_number(rational_copy(mem, v.number)) : v;
  value older = value_copy(mem, (value){.array = v.array->older});
  return array_of(mem, (array_value){value_copy(mem, v.array->index),
                                     value_copy(mem, v.array->element), older.array});
}

static void release(void *number) { mpq_clear(number); }

const term *term_of_number(term_store *store, rational n, const sort *s) {
  if (rational_is_word(n))
    return term_integer(store, n.num, s);
  mpq_ptr number = arena_take(store->mem, sizeof(mpq_t));
  mpq_init(number);
  arena_defer(store->mem, release, number);
  fmpq_get_mpq(number, &n);
  return term_number(store, number, s);
}

/* A term of the sort with constructors nested at most `depth` deep, or NULL. */
static const term *inhabitant(term_store *store, const sort *s, size_t depth) {
  work(store->mem, 10);
  if (s->kind == SORT_ARRAY) {
    const term *element = inhabitant(store, s->arguments.at[1], depth);
    return element ? term_unary(store, OP_CONSTANT_ARRAY, s, element) : NULL;
  }
  if (s->kind != SORT_DECLARED)
    return term_of_value(store, value_of_code(store->mem, s, rational_of(0)), s);
  if (!s->declaration->constructors.len) {
    declaration *abstract = NEW(store->mem, declaration);
    *abstract = (declaration){.kind = DECLARED_FUNCTION,
                              .name = arena_format(store->mem, "@%s_0", s->declaration->name),
                              .range = s};
    return term_apply(store, abstract, (terms){0}, s);
  }
  for (size_t i = 0; depth && i < s->declaration->constructors.len; i++) {
    const declaration *constructor = s->declaration->constructors.at[i];
    terms fields = {0};
    while (fields.len < constructor->domain.len && (!fields.len || LAST(fields)))
      PUSH(store->mem, fields,
           inhabitant(store,
                      sort_instantiate(store, constructor->domain.at[fields.len], s->arguments.at),
                      depth - 1));
    if (!fields.len || LAST(fields))
      return term_apply(store, constructor, fields, s);
  }
  return NULL;
}

static const term *term_of_array(term_store *store, const array_value *node, const sort *s) {
  const term *element = term_of_value(store, node->element, s->arguments.at[1]);
  if (!node->older)
    return term_unary(store, OP_CONSTANT_ARRAY, s, element);
  const term *parts[] = {term_of_array(store, node->older, s),
                         term_of_value(store, node->index, s->arguments.at[0]), element};
  return term_make(store, (term){.op = OP_STORE, .sort = s, .len = 3, .at = parts});
}

const term *term_of_value(term_store *store, value v, const sort *s) {
  enum { DEEPEST = 64 };
  v.known &= s->kind != SORT_DECLARED || v.number.num != SOME_VALUE;
  for (size_t depth = 1; !v.known && depth <= DEEPEST; depth++) {
    const term *any = inhabitant(store, s, depth);
    if (any)
      return any;
  }
  if (!v.known)
    too_large(store->mem, "a datatype has no value of depth up to %d", DEEPEST);
  if (s->kind == SORT_ARRAY)
    return term_of_array(store, v.array, s);
  if (s->kind == SORT_DECLARED)
    return term_apply(store, s->declaration->constructors.at[v.number.num], (terms){0}, s);
  if (s->kind != SORT_BITVECTOR)
    return s == &bool_sort ? term_bool(store, v.number.num) : term_of_number(store, v.number, s);
  const char *name =
      arena_format(store->mem, "(_ bv%s %zu)", rational_string(store->mem, v.number), s->number);
  return term_make(store, (term){.op = OP_BITVECTOR, .sort = s, .name = name});
}

const void *zero_division(operation op) {
  static const char names[3] = {0};
  return &names[op - OP_DIVIDE];
}
