#include "parser/foreign.h"

#include "parser/bitvector.h"
#include "parser/print.h"

#include <string.h>

static const sort_declaration string_type = {.name = "String", .some_value = "\"\""},
                              language_type = {.name = "RegLan", .some_value = "re.none"},
                              rounding_type = {.name = "RoundingMode", .some_value = "RNE"},
                              sequence_type = {.name = "Seq", .some_value = "seq.empty"},
                              floating_type = {.name = "FloatingPoint", .some_value = "+zero"};

bool sort_is_string(const sort *s) { return s->declaration == &string_type; }
bool sort_is_floating(const sort *s) { return s->declaration == &floating_type; }

static const sort *sort_of(term_store *store, const sort_declaration *type, sorts arguments) {
  return sort_make(store,
                   (sort){.kind = SORT_DECLARED, .declaration = type, .arguments = arguments});
}

static const sort *floating(term_store *store, size_t exponent, size_t significand) {
  return sort_make(store, (sort){.kind = SORT_DECLARED,
                                 .declaration = &floating_type,
                                 .number = exponent << FLOATING_INDEX_BITS | significand});
}

const sort *foreign_sort(term_store *store, const char *name, sorts arguments) {
  static const sort_declaration *const types[] = {&string_type, &language_type, &rounding_type,
                                                  &sequence_type};
  static const struct {
    const char *name;
    size_t exponent, significand;
  } formats[] = {
      {"Float16", 5, 11}, {"Float32", 8, 24}, {"Float64", 11, 53}, {"Float128", 15, 113}};
  for (size_t i = 0; i < COUNT(types); i++)
    if (!strcmp(name, types[i]->name) && arguments.len == (types[i] == &sequence_type))
      return sort_of(store, types[i], arguments);
  for (size_t i = 0; i < COUNT(formats); i++)
    if (!strcmp(name, formats[i].name) && !arguments.len)
      return floating(store, formats[i].exponent, formats[i].significand);
  return NULL;
}

static size_t index_of(arena *mem, const sexpr *head, size_t place) {
  if (place >= head->len)
    fail(mem, head->where, "an index is missing");
  return sexpr_count(mem, &head->at[place], "an index", (1 << FLOATING_INDEX_BITS) - 1);
}

static const sort *indexed_floating(arena *mem, term_store *store, const sexpr *head) {
  size_t exponent = index_of(mem, head, 2);
  return floating(store, exponent, index_of(mem, head, 3));
}

const sort *foreign_indexed_sort(arena *mem, term_store *store, const sexpr *e) {
  return e->len == 4 && !strcmp(sexpr_brief(&e->at[1]), floating_type.name)
             ? indexed_floating(mem, store, e)
             : NULL;
}

typedef enum {
  GIVES_BOOL,
  GIVES_INT,
  GIVES_REAL,
  GIVES_STRING,
  GIVES_LANGUAGE,
  GIVES_ROUNDING,
  GIVES_FIRST, /* the sort of that argument */
  GIVES_LAST,
  GIVES_SEQUENCE,
  GIVES_ELEMENT,
  GIVES_ASCRIBED,
  GIVES_ASSEMBLED,
  GIVES_INDEXED_FLOAT,
  GIVES_INDEXED_WORD,
  GIVES_NOTHING
} result;

static const char *const names[GIVES_NOTHING] = {
    [GIVES_BOOL] = " str.< str.<= str.contains str.prefixof str.suffixof str.in_re str.in.re "
                   "str.is_digit seq.contains seq.prefixof seq.suffixof fp.leq fp.lt fp.geq fp.gt "
                   "fp.eq fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN "
                   "fp.isNegative fp.isPositive ",
    [GIVES_INT] = " str.len str.indexof str.to_int str.to.int str.to_code seq.len seq.indexof ",
    [GIVES_REAL] = " fp.to_real ",
    [GIVES_STRING] = " str.from_int int.to.str str.from_code char ",
    [GIVES_LANGUAGE] = " str.to_re str.to.re re.none re.all re.allchar re.++ re.union re.inter "
                       "re.* re.+ re.opt re.comp re.diff re.range re.^ re.loop ",
    [GIVES_ROUNDING] = " RNE RNA RTP RTN RTZ roundNearestTiesToEven roundNearestTiesToAway "
                       "roundTowardPositive roundTowardNegative roundTowardZero ",
    [GIVES_FIRST] = " str.++ str.at str.substr str.replace str.replace_all str.replace_re "
                    "str.replace_re_all seq.++ seq.at seq.extract seq.replace seq.update seq.rev ",
    [GIVES_LAST] = " fp.abs fp.neg fp.add fp.sub fp.mul fp.div fp.fma fp.sqrt fp.rem "
                   "fp.roundToIntegral fp.min fp.max ",
    [GIVES_SEQUENCE] = " seq.unit ",
    [GIVES_ELEMENT] = " seq.nth ",
    [GIVES_ASCRIBED] = " seq.empty ",
    [GIVES_ASSEMBLED] = " fp ",
    [GIVES_INDEXED_FLOAT] = " to_fp to_fp_unsigned +zero -zero +oo -oo NaN ",
    [GIVES_INDEXED_WORD] = " fp.to_ubv fp.to_sbv ",
};

static const sort *argument_sort(const application *call, size_t place) {
  expect_arity(call, place + 1, NONE);
  return call->arguments.at[place]->sort;
}

static const sort *result_sort(result r, const sexpr *head, const application *call) {
  static const sort *const basic[] = {&bool_sort, &int_sort, &real_sort};
  static const sort_declaration *const types[] = {&string_type, &language_type, &rounding_type};
  term_store *store = call->store;
  if (r < GIVES_FIRST)
    return r < GIVES_STRING ? basic[r] : sort_of(store, types[r - GIVES_STRING], (sorts){0});
  if (r == GIVES_INDEXED_FLOAT)
    return indexed_floating(call->mem, store, head);
  if (r == GIVES_INDEXED_WORD)
    return bitvector_sort(store, index_of(call->mem, head, 2), head->where);
  if (r == GIVES_ASCRIBED)
    return NULL;
  const sort *first = argument_sort(call, 0);
  if (r == GIVES_SEQUENCE)
    return sort_of(store, &sequence_type, (sorts){.at = &first, .len = 1});
  if (r == GIVES_ELEMENT)
    return first->declaration == &sequence_type ? first->arguments.at[0] : NULL;
  if (r == GIVES_ASSEMBLED)
    return floating(store, argument_sort(call, 1)->number, argument_sort(call, 2)->number + 1);
  return r == GIVES_FIRST ? first : LAST(call->arguments)->sort;
}

const term *foreign_apply(const sexpr *head, application *call, const sort *ascribed) {
  result r = 0;
  while (r < GIVES_NOTHING && !word_is_listed(names[r], call->name))
    r++;
  if (r == GIVES_NOTHING)
    return NULL;
  const sort *s = r == GIVES_ASCRIBED ? ascribed : result_sort(r, head, call);
  if (!s)
    fail(call->mem, head->where, "the sort of %.80s cannot be told", call->name);
  text name = {.mem = call->mem};
  if (r == GIVES_ASCRIBED)
    text_format(&name, "(as %s %s)", call->name, sort_string(call->mem, s));
  else
    print_sexpr(&name, head);
  return term_make(call->store, (term){.op = OP_FOREIGN,
                                       .sort = s,
                                       .name = name.at,
                                       .len = call->arguments.len,
                                       .at = call->arguments.at});
}

const term *string_literal(term_store *store, const char *content) {
  text name = {.mem = store->mem};
  print_string(&name, content);
  const sort *s = sort_of(store, &string_type, (sorts){0});
  return term_make(store, (term){.op = OP_FOREIGN, .sort = s, .name = name.at});
}
