#include "solver/theory/value.h"

#include "parser/foreign.h"
#include "parser/print.h"

#include <string.h>

/* Strings are numbered by bijective numeration, with these digits. */
static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
                              " !#$%&'()*+,-./:;<=>?@[]^_`{|}~";
enum { LETTERS = sizeof letters - 1, LONGEST_STRING = 1000 }; /* a longer one has no known value */

value value_of_foreign(arena *mem, const term *t) {
  size_t length = strlen(t->name);
  if (t->name[0] != '"' || strspn(t->name + 1, letters) + 2 != length || length > LONGEST_STRING)
    return (value){0};
  rational n = rational_of(0);
  for (size_t i = length - 1; --i > 0;)
    n = rational_add(mem, rational_mul(mem, n, rational_of(LETTERS)),
                     rational_of(1 + (strchr(letters, t->name[i]) - letters)));
  return value_of_number(n);
}

static const term *string_of(term_store *store, rational n) {
  text content = {.mem = store->mem};
  while (!rational_is_zero(n)) {
    n = rational_sub(store->mem, n, rational_of(1));
    text_bytes(&content, letters + rational_mod(store->mem, n, rational_of(LETTERS)).num, 1);
    n = rational_quotient(store->mem, n, rational_of(LETTERS));
  }
  return string_literal(store, text_string(&content));
}

value value_of_code(arena *mem, const sort *s, rational code) {
  if (sort_is_word(s) && (rational_sign(code) < 0 || rational_bits(code) >= s->number))
    return value_of_number(rational_mod(mem, code, rational_two_to(mem, s->number)));
  bool single = s->kind == SORT_DECLARED && s->declaration->some_value && !sort_is_string(s);
  return value_of_number(single ? rational_of(0) : code);
}

static value with_parts(arena *mem, rational number, const value_parts *head, const value *parts) {
  value_parts *made = arena_take(mem, sizeof *head + head->len * sizeof *parts);
  *made = *head;
  made->home = mem;
  memcpy(made->at, parts, head->len * sizeof *parts);
  return (value){.known = true, .number = number, .parts = made};
}

value value_construct(arena *mem, size_t constructor, const value *fields, size_t count) {
  rational place = rational_of((slong)constructor);
  return count ? with_parts(mem, place, &(value_parts){.len = count}, fields)
               : value_of_number(place);
}

value value_constant_array(arena *mem, const sort *array, value element) {
  value_parts head = {.cells = sort_size(mem, array->arguments.at[0]), .is_array = true, .len = 1};
  return with_parts(mem, rational_of(0), &head, &element);
}

value value_store(arena *mem, value array, value index, value element) {
  if (!array.known || !index.known)
    return (value){0};
  value_parts head = {.older = array.parts, .is_array = true, .len = 2};
  return with_parts(mem, rational_of(0), &head, (value[]){index, element});
}

/* Unknown if each value has recursive constructors nested more than `depth` deep. */
static value inhabitant(term_store *store, const sort *s, size_t depth) {
  arena *mem = store->mem;
  work(mem, 10);
  if (s->kind == SORT_ARRAY) {
    value element = inhabitant(store, s->arguments.at[1], depth);
    return element.known ? value_constant_array(mem, s, element) : element;
  }
  if (!sort_is_datatype(s))
    return value_of_number(rational_of(0));
  for (size_t c = 0; depth && c < s->declaration->constructors.len; c++) {
    size_t count = s->declaration->constructors.at[c]->domain.len, i = 0;
    value *fields = NEW_ARRAY(mem, value, count);
    while (i < count &&
           (fields[i] = inhabitant(store, field_sort(store, s, c, i), depth - 1)).known)
      i++;
    if (i == count)
      return value_construct(mem, c, fields, count);
  }
  return (value){0};
}

value value_default(arena *mem, const sort *s) {
  term_store store = {.mem = mem};
  for (size_t depth = 1;; depth++) {
    value v = inhabitant(&store, s, depth);
    if (v.known)
      return v;
  }
}

value value_random(arena *mem, const sort *s, size_t depth, uint64_t *seed) {
  enum { LARGEST = 3 };
  work(mem, 10);
  if (s == &bool_sort)
    return value_of_bool(random_below(seed, 2));
  if (sort_is_numeric(s) || sort_is_word(s))
    return value_of_code(mem, s, rational_of((slong)random_below(seed, 2 * LARGEST + 1) - LARGEST));
  if (!depth || !sort_is_datatype(s))
    return value_default(mem, s);
  term_store store = {.mem = mem};
  size_t c = random_below(seed, s->declaration->constructors.len),
         count = s->declaration->constructors.at[c]->domain.len;
  value *fields = NEW_ARRAY(mem, value, count);
  for (size_t i = 0; i < count; i++)
    fields[i] = value_random(mem, field_sort(&store, s, c, i), depth - 1, seed);
  return value_construct(mem, c, fields, count);
}

/* The cells are the digits of n. */
static value nth_array(arena *mem, const sort *s, size_t n) {
  const sort *index = s->arguments.at[0], *cell = s->arguments.at[1];
  value array = value_constant_array(mem, s, value_nth(mem, cell, 0));
  for (size_t i = 0, base = sort_size(mem, cell); n; i++, n /= base)
    array = value_store(mem, array, value_nth(mem, index, i), value_nth(mem, cell, n % base));
  return array;
}

value value_nth(arena *mem, const sort *s, size_t n) {
  if (!sort_is_datatype(s))
    return s->kind == SORT_ARRAY ? nth_array(mem, s, n) : value_of_number(rational_of((slong)n));
  term_store store = {.mem = mem};
  for (size_t c = 0;; c++) {
    size_t count = s->declaration->constructors.at[c]->domain.len, size = 1;
    value *fields = NEW_ARRAY(mem, value, count);
    for (size_t i = 0; i < count; i++) {
      const sort *field = field_sort(&store, s, c, i);
      size_t choices = sort_size(mem, field);
      fields[i] = value_nth(mem, field, n / size % choices);
      size *= choices;
    }
    if (n < size)
      return value_construct(mem, c, fields, count);
    n -= size;
  }
}

static const value_parts *oldest(const value_parts *a) {
  while (a->older)
    a = a->older;
  return a;
}

static value cell_of(arena *mem, const value_parts *node, value index) {
  for (; node->older; node = node->older) {
    value hit = value_equal(mem, node->at[0], index);
    if (!value_is(hit, false))
      return hit.known ? node->at[1] : hit;
  }
  return node->at[0];
}

value value_select(arena *mem, value array, value index) {
  return array.known ? cell_of(mem, array.parts, index) : array;
}

value_list value_stored_indices(arena *mem, value array) {
  value_list found = {0};
  for (const value_parts *node = array.parts; node->older; node = node->older)
    PUSH(mem, found, node->at[0]);
  return found;
}

value value_filling(value array) { return oldest(array.parts)->at[0]; }

static value both(value a, value b) {
  return value_is(a, false) || (!a.known && !value_is(b, false)) ? a : b;
}

/* Values share their parts, so the pairs that a long comparison has met are remembered. */
typedef struct {
  arena *mem;
  size_t visited;
  table results; /* from the pairs of parts */
} comparison_state;

static value equal(comparison_state *c, value a, value b);

static value all_equal(comparison_state *c, const value_parts *a, const value_parts *b) {
  value result = value_of_bool(true);
  for (size_t i = 0; i < a->len && !value_is(result, false); i++)
    result = both(result, equal(c, a->at[i], b->at[i]));
  return result;
}

/* Whether the stores of the two arrays leave no cell out. */
static value cover_all_cells(arena *mem, const value_parts *a, const value_parts *b) {
  size_t cells = oldest(a)->cells;
  if (cells == NONE || (!a->older && !b->older))
    return value_of_bool(false);
  if (!cells)
    return (value){0};
  value_list distinct = {0};
  for (int side = 0; side < 2; side++)
    for (const value_parts *node = side ? b : a; node->older; node = node->older) {
      value is_new = value_of_bool(true);
      FOR_EACH (index, distinct) {
        value same = value_equal(mem, *index, node->at[0]);
        if (!same.known)
          return same;
        is_new = both(is_new, value_of_bool(value_is(same, false)));
      }
      if (value_is(is_new, true))
        PUSH(mem, distinct, node->at[0]);
    }
  return value_of_bool(distinct.len == cells);
}

static value arrays_equal(comparison_state *c, const value_parts *a, const value_parts *b) {
  const value_parts *x = a, *y = b;
  for (; x != y && x->len == y->len && value_is(all_equal(c, x, y), true); y = y->older)
    x = x->older;
  if (x == y)
    return value_of_bool(true);
  value result = all_equal(c, oldest(a), oldest(b));
  if (value_is(result, false))
    result = cover_all_cells(c->mem, a, b);
  for (int side = 0; side < 2; side++)
    for (x = side ? b : a; x->older && !value_is(result, false); x = x->older)
      result = both(result, equal(c, cell_of(c->mem, a, x->at[0]), cell_of(c->mem, b, x->at[0])));
  return result;
}

typedef struct {
  const value_parts *a, *b;
  value result;
} compared_pair;

static bool is_same_pair(const void *stored, const void *sought) {
  const compared_pair *x = stored, *y = sought;
  return x->a == y->a && x->b == y->b;
}

static value equal(comparison_state *c, value a, value b) {
  enum { FEW_PAIRS = 256 };
  work(c->mem, 1);
  if (!a.known || !b.known)
    return (value){0};
  bool same = rational_equal(a.number, b.number);
  if (!same || a.parts == b.parts || !a.parts || !b.parts)
    return value_of_bool(same);
  compared_pair pair = {.a = a.parts, .b = b.parts};
  uint64_t hash = hash_mix(id_of(a.parts), id_of(b.parts));
  const table_entry *known = table_find(&c->results, hash, is_same_pair, &pair);
  if (known)
    return ((const compared_pair *)known->key)->result;
  pair.result = (a.parts->is_array ? arrays_equal : all_equal)(c, a.parts, b.parts);
  if (++c->visited > FEW_PAIRS)
    table_add(c->mem, &c->results, hash, arena_copy(c->mem, &pair, sizeof pair));
  return pair.result;
}

value value_equal(arena *mem, value a, value b) {
  if (!a.parts || !b.parts || a.parts == b.parts)
    return equal(&(comparison_state){.mem = mem}, a, b);
  comparison_state c = {.mem = arena_open(mem)};
  value result = equal(&c, a, b);
  arena_close(c.mem);
  return result;
}

static bool outlives(const arena *home, const arena *mem) {
  while (mem && mem != home)
    mem = mem->parent;
  return mem != NULL;
}

/* `copies` has those of the parts so far. */
static const value_parts *parts_copy(arena *mem, arena *scratch, table *copies,
                                     const value_parts *parts) {
  work(mem, 1);
  if (!parts || outlives(parts->home, mem))
    return parts;
  const value_parts *known = map_get(copies, id_of(parts));
  if (known)
    return known;
  value_parts *copy = arena_copy(mem, parts, sizeof *parts + parts->len * sizeof *parts->at);
  copy->home = mem;
  copy->older = parts_copy(mem, scratch, copies, parts->older);
  FOR_EACH (part, *copy) {
    part->number = part->known ? rational_copy(mem, part->number) : part->number;
    part->parts = parts_copy(mem, scratch, copies, part->parts);
  }
  map_put(scratch, copies, id_of(parts), copy);
  return copy;
}

value value_copy(arena *mem, value v) {
  work(mem, 1);
  if (!v.parts)
    return v.known ? value_of_number(rational_copy(mem, v.number)) : v;
  arena *scratch = arena_open(mem);
  v.parts = parts_copy(mem, scratch, &(table){0}, v.parts);
  arena_close(scratch);
  return v;
}

static void release(void *number) { mpq_clear(number); }

const term *term_of_number(term_store *store, rational n, const sort *s) {
  if (rational_is_word(n))
    return term_integer(store, n.num, s);
  mpq_ptr number = arena_take(store->mem, sizeof(mpq_t));
  mpq_init(number);
  arena_defer_if_intact(store->mem, release, number);
  fmpq_get_mpq(number, &n);
  return term_number(store, number, s);
}

typedef struct {
  term_store *store;
  table written; /* from parts to their terms, so that what is shared stays so */
} value_writer;

static const term *written(value_writer *w, value v, const sort *s);

static const term *term_of_parts(value_writer *w, value v, const sort *s) {
  term_store *store = w->store;
  const value_parts *node = v.parts;
  terms parts = {0};
  if (node && node->older)
    PUSH(store->mem, parts,
         written(w, (value){.known = true, .number = v.number, .parts = node->older}, s));
  for (size_t i = 0; node && i < node->len; i++)
    PUSH(store->mem, parts,
         written(w, node->at[i],
                 node->is_array ? s->arguments.at[i + !node->older]
                                : field_sort(store, s, (size_t)v.number.num, i)));
  FOR_EACH (part, parts)
    if (!*part)
      return NULL;
  if (s->kind != SORT_ARRAY)
    return term_apply(store, s->declaration->constructors.at[v.number.num], parts, s);
  return term_make(store, (term){.op = parts.len > 1 ? OP_STORE : OP_CONSTANT_ARRAY,
                                 .sort = s,
                                 .len = parts.len,
                                 .at = parts.at});
}

/* An abstract value is named after its whole sort, so that no name has two sorts. */
static const char *name_of_value(arena *mem, rational number, const sort *s) {
  const char *whole = sort_string(mem, s), *some = s->declaration->some_value;
  if (sort_is_floating(s))
    return arena_format(mem, "(_ %s%s", some, whole + strlen("(_ FloatingPoint"));
  if (some)
    return s->arguments.len ? arena_format(mem, "(as %s %s)", some, whole) : some;
  text plain = {.mem = mem}, name = {.mem = mem};
  for (const char *c = whole; *c; c++)
    text_bytes(&plain, c, *c != '|');
  print_symbol(&name, arena_format(mem, "@%s_%s", plain.at, rational_string(mem, number)));
  return name.at;
}

static const term *written(value_writer *w, value v, const sort *s) {
  term_store *store = w->store;
  work(store->mem, 5);
  if (!v.known)
    return NULL;
  if (sort_is_compound(s) && !v.parts)
    return term_of_parts(w, v, s);
  if (sort_is_compound(s)) {
    if (!set_has(&w->written, id_of(v.parts)))
      map_put(store->mem, &w->written, id_of(v.parts), term_of_parts(w, v, s));
    return map_get(&w->written, id_of(v.parts));
  }
  if (s->kind != SORT_DECLARED)
    return s == &bool_sort ? term_bool(store, v.number.num) : term_of_number(store, v.number, s);
  if (sort_is_string(s))
    return string_of(store, v.number);
  const char *name = name_of_value(store->mem, v.number, s);
  return term_make(store, (term){.op = OP_FOREIGN, .sort = s, .name = name});
}

const term *term_of_value(term_store *store, value v, const sort *s) {
  return written(&(value_writer){.store = store}, v, s);
}

const void *zero_division(operation op) {
  static const char names[3] = {0};
  assert(op == OP_DIVIDE || op == OP_DIV || op == OP_MOD);
  return op == OP_DIVIDE ? &names[0] : op == OP_DIV ? &names[1] : &names[2];
}
