#include "parser/bitvector.h"

#include "parser/print.h"

#include <string.h>

typedef enum { UNARY, BINARY, ASSOCIATIVE, PREDICATE, COMPARE, CONCATENATE, TO_INTEGER } rule;

static const struct {
  const char *name;
  rule rule;
} functions[] = {
    {"bvnot", UNARY},       {"bvneg", UNARY},        {"bvand", ASSOCIATIVE}, {"bvor", ASSOCIATIVE},
    {"bvxor", ASSOCIATIVE}, {"bvadd", ASSOCIATIVE},  {"bvmul", ASSOCIATIVE}, {"bvsub", BINARY},
    {"bvnand", BINARY},     {"bvnor", BINARY},       {"bvxnor", BINARY},     {"bvudiv", BINARY},
    {"bvurem", BINARY},     {"bvsdiv", BINARY},      {"bvsrem", BINARY},     {"bvsmod", BINARY},
    {"bvudiv_i", BINARY},   {"bvurem_i", BINARY},    {"bvsdiv_i", BINARY},   {"bvsrem_i", BINARY},
    {"bvsmod_i", BINARY},   {"bvshl", BINARY},       {"bvlshr", BINARY},     {"bvashr", BINARY},
    {"bvult", PREDICATE},   {"bvule", PREDICATE},    {"bvugt", PREDICATE},   {"bvuge", PREDICATE},
    {"bvslt", PREDICATE},   {"bvsle", PREDICATE},    {"bvsgt", PREDICATE},   {"bvsge", PREDICATE},
    {"bvcomp", COMPARE},    {"concat", CONCATENATE}, {"bv2nat", TO_INTEGER}, {"bv2int", TO_INTEGER},
};

const char *bitvector_function(size_t i) { return i < COUNT(functions) ? functions[i].name : NULL; }

const sort *bitvector_sort(term_store *store, size_t width, position where) {
  if (!width || width > BITVECTOR_MAX_WIDTH)
    fail(store->mem, where, "a bit-vector's width must be from 1 to %d", BITVECTOR_MAX_WIDTH);
  return sort_make(store, (sort){.kind = SORT_BITVECTOR, .number = width});
}

const term *bitvector_literal(term_store *store, const sexpr *bits) {
  size_t width = (strlen(bits->text) - 2) * (bits->text[1] == 'x' ? 4 : 1);
  const sort *s = bitvector_sort(store, width, bits->where);
  return term_make(store, (term){.op = OP_BITVECTOR, .sort = s, .name = bits->text});
}

static size_t width_of(const application *call, size_t argument) {
  const sort *s = call->arguments.at[argument]->sort;
  if (s->kind != SORT_BITVECTOR)
    fail(call->mem, call->syntax[argument].where,
         "argument %zu of %.80s has sort %.100s, expected a bit-vector", argument + 1, call->name,
         sort_string(call->mem, s));
  return s->number;
}

static const term *build(const application *call, const char *name, const sort *s) {
  return term_make(call->store, (term){.op = OP_BITVECTOR,
                                       .sort = s,
                                       .name = name,
                                       .len = call->arguments.len,
                                       .at = call->arguments.at});
}

const term *bitvector_apply(application *call) {
  size_t index = 0, width = 0;
  while (strcmp(functions[index].name, call->name) != 0)
    index++;
  rule r = functions[index].rule;
  size_t arity = r == UNARY || r == TO_INTEGER ? 1 : 2;
  expect_arity(call, arity, r == ASSOCIATIVE || r == CONCATENATE ? NONE : arity);
  for (size_t i = 0; i < call->arguments.len; i++) {
    width += width_of(call, i);
    if (r != CONCATENATE)
      expect_sort(call, i, call->arguments.at[0]->sort);
  }
  if (r == COMPARE || r == CONCATENATE)
    return build(call, call->name,
                 bitvector_sort(call->store, r == COMPARE ? 1 : width, call->where));
  return build(call, call->name,
               r == PREDICATE    ? &bool_sort
               : r == TO_INTEGER ? &int_sort
                                 : call->arguments.at[0]->sort);
}

static size_t indexed_width(const sexpr *head, application *call, size_t index) {
  const char *name = call->name;
  if (strncmp(name, "bv", 2) == 0 && name[2] && !name[2 + strspn(name + 2, "0123456789")]) {
    expect_arity(call, 0, 0);
    return index;
  }
  bool extend = !strcmp(name, "zero_extend") || !strcmp(name, "sign_extend");
  bool rotate = !strcmp(name, "rotate_left") || !strcmp(name, "rotate_right");
  bool repeat = !strcmp(name, "repeat"), convert = !strcmp(name, "int2bv");
  if (!extend && !rotate && !repeat && !convert)
    fail(call->mem, head->where, "unknown indexed function %.80s", name);
  expect_arity(call, 1, 1);
  if (convert) {
    expect_sort(call, 0, &int_sort);
    return index;
  }
  return width_of(call, 0) * (repeat ? index : 1) + (extend ? index : 0);
}

const term *bitvector_apply_indexed(const sexpr *head, application *call) {
  bool extract = sexpr_is(&head->at[1], "extract");
  if (head->len != (extract ? 4 : 3))
    fail(call->mem, head->where, "%.80s has the wrong number of indices", call->name);
  size_t index = sexpr_count(call->mem, &head->at[2], "an index", BITVECTOR_MAX_WIDTH);
  if (!extract) {
    const sort *s = bitvector_sort(call->store, indexed_width(head, call, index), head->where);
    return build(call, arena_format(call->mem, "(_ %s %zu)", call->name, index), s);
  }
  size_t low = sexpr_count(call->mem, &head->at[3], "an index", BITVECTOR_MAX_WIDTH);
  expect_arity(call, 1, 1);
  if (index >= width_of(call, 0) || low > index)
    fail(call->mem, head->where, "extract needs width > high >= low");
  return build(call, arena_format(call->mem, "(_ extract %zu %zu)", index, low),
               bitvector_sort(call->store, index - low + 1, head->where));
}
