#include "parser/builtin.h"

#include "parser/bitvector.h"
#include "parser/number.h"
#include "parser/print.h"

#include <string.h>

enum { MAX_EXPONENT = 10000 };

struct builtin {
  const char *name;
  const term *(*build)(application *call, operation op);
  operation op;
  bool reserved;
};

void expect_arity(const application *call, size_t least, size_t most) {
  size_t given = call->arguments.len;
  if (given < least || given > most)
    fail(call->mem, call->where, "%.80s takes %s%zu argument%s, not %zu", call->name,
         least == most ? "" : "at least ", least, least == 1 ? "" : "s", given);
}

static _Noreturn void mismatch(const application *call, size_t argument, const char *wanted) {
  fail(call->mem, call->syntax[argument].where,
       "argument %zu of %.80s has sort %.100s, expected %.100s", argument + 1, call->name,
       sort_string(call->mem, call->arguments.at[argument]->sort), wanted);
}

const sort *sort_join(term_store *store, const sort *a, const sort *b) {
  work(store->mem, 2);
  if (a == &untold_sort || (a == &int_sort && b == &real_sort))
    return b;
  if (a == b || !a->arguments.len || a->kind != b->kind || a->declaration != b->declaration)
    return a;
  sort pattern = *a;
  pattern.arguments = (sorts){0};
  for (size_t i = 0; i < a->arguments.len; i++)
    PUSH(store->mem, pattern.arguments, sort_join(store, a->arguments.at[i], b->arguments.at[i]));
  return sort_make(store, pattern);
}

/* The sort that argument i needs if `t` is to have `wanted`; NULL if `t` keeps its sort. */
static const sort *argument_sort(term_store *store, const term *t, size_t i, const sort *wanted) {
  if (t->op == OP_ITE)
    return i ? wanted : &bool_sort;
  if (t->op == OP_LAMBDA)
    return i || t->at[0]->sort == wanted->arguments.at[0] ? wanted->arguments.at[i] : NULL;
  return term_applies(t, DECLARED_CONSTRUCTOR)
             ? sort_instantiate(store, t->declaration->domain.at[i], wanted->arguments.at)
             : NULL;
}

/* NULL if it cannot be. */
static const term *converted(arena *mem, term_store *store, const term *t, const sort *wanted,
                             table *done) {
  if (t->sort == wanted || (t->sort == &int_sort && wanted == &real_sort))
    return t->sort == wanted ? t : term_to_real(store, t);
  const term *known = map_get(done, id_of(t));
  if (known && known->sort == wanted)
    return known;
  if ((!t->len && !term_applies(t, DECLARED_CONSTRUCTOR)) ||
      sort_join(store, t->sort, wanted) != wanted)
    return NULL;
  terms parts = term_arguments(mem, t);
  for (size_t i = 0; i < parts.len; i++) {
    const sort *s = argument_sort(store, t, i, wanted);
    if (!s || !(parts.at[i] = converted(mem, store, parts.at[i], s, done)))
      return NULL;
  }
  term pattern = *t;
  pattern.sort = wanted;
  pattern.at = parts.at;
  map_put(mem, done, id_of(t), known = term_make(store, pattern));
  return known;
}

const term *term_as(arena *mem, term_store *store, const term *t, const sort *wanted,
                    position where) {
  const term *result = converted(mem, store, t, wanted, &(table){0});
  if (!result)
    fail(mem, where, "this term has sort %.100s, expected %.100s", sort_string(mem, t->sort),
         sort_string(mem, wanted));
  return result;
}

void expect_sort(application *call, size_t argument, const sort *wanted) {
  const term *result =
      converted(call->mem, call->store, call->arguments.at[argument], wanted, &(table){0});
  if (!result)
    mismatch(call, argument, sort_string(call->mem, wanted));
  call->arguments.at[argument] = result;
}

static const sort *expect_all(application *call, size_t first, const sort *wanted) {
  for (size_t i = first; i < call->arguments.len; i++)
    expect_sort(call, i, wanted);
  return wanted;
}

static const sort *expect_alike(application *call, size_t first) {
  const sort *common = call->arguments.at[first]->sort;
  for (size_t i = first + 1; i < call->arguments.len; i++)
    common = sort_join(call->store, common, call->arguments.at[i]->sort);
  return expect_all(call, first, common);
}

static const sort *expect_numeric(application *call) {
  if (!sort_is_numeric(call->arguments.at[0]->sort))
    mismatch(call, 0, "Int or Real");
  return expect_alike(call, 0);
}

static const term *whole(const application *call, operation op, const sort *s) {
  return term_make(
      call->store,
      (term){.op = op, .sort = s, .len = call->arguments.len, .at = call->arguments.at});
}

static const term *from_left(const application *call, operation op, const sort *s) {
  const term *result = call->arguments.at[0];
  for (size_t i = 1; i < call->arguments.len; i++)
    result = term_binary(call->store, op, s, result, call->arguments.at[i]);
  return result;
}

static const term *constant(application *call, operation op) {
  expect_arity(call, 0, 0);
  return term_bool(call->store, op == OP_TRUE);
}

static const term *negation(application *call, operation op) {
  expect_arity(call, 1, 1);
  return whole(call, op, expect_all(call, 0, &bool_sort));
}

static const term *junction(application *call, operation op) {
  return term_fold(call->store, op, expect_all(call, 0, &bool_sort), call->arguments);
}

static const term *implication(application *call, operation op) {
  expect_arity(call, 2, NONE);
  expect_all(call, 0, &bool_sort);
  const term *result = LAST(call->arguments);
  for (size_t i = call->arguments.len - 1; i-- > 0;)
    result = term_binary(call->store, op, &bool_sort, call->arguments.at[i], result);
  return result;
}

static const term *parity(application *call, operation op) {
  expect_arity(call, 2, NONE);
  return from_left(call, op, expect_all(call, 0, &bool_sort));
}

static const term *choice(application *call, operation op) {
  expect_arity(call, 3, 3);
  expect_sort(call, 0, &bool_sort);
  return whole(call, op, expect_alike(call, 1));
}

static const term *comparison(application *call, operation op) {
  expect_arity(call, 2, NONE);
  if (op == OP_EQUAL || op == OP_DISTINCT)
    expect_alike(call, 0);
  else
    expect_numeric(call);
  if (op == OP_DISTINCT || call->arguments.len == 2)
    return whole(call, op, &bool_sort);
  terms links = {0};
  for (size_t i = 1; i < call->arguments.len; i++)
    PUSH(
        call->mem, links,
        term_binary(call->store, op, &bool_sort, call->arguments.at[i - 1], call->arguments.at[i]));
  return term_fold(call->store, OP_AND, &bool_sort, links);
}

static const term *arithmetic(application *call, operation op) {
  expect_arity(call, 1, op == OP_ABS ? 1 : NONE);
  const sort *s = expect_numeric(call);
  return op == OP_ADD || op == OP_MUL ? term_fold(call->store, op, s, call->arguments)
                                      : whole(call, op, s);
}

static const term *division(application *call, operation op) {
  expect_arity(call, 2, op == OP_MOD ? 2 : NONE);
  return from_left(call, op, expect_all(call, 0, op == OP_DIVIDE ? &real_sort : &int_sort));
}

/* As in z3, the result has the sign of the divisor. */
static const term *remainder_of(application *call, operation op) {
  term_store *store = call->store;
  const term *modulus = division(call, op), *zero = term_integer(store, 0, &int_sort);
  return term_ite(store, term_binary(store, OP_GE, &bool_sort, call->arguments.at[1], zero),
                  modulus, term_unary(store, OP_SUB, &int_sort, modulus));
}

static const term *raise(term_store *store, const term *base, unsigned long exponent) {
  if (exponent <= 1)
    return exponent ? base : term_integer(store, 1, base->sort);
  const term *half = raise(store, base, exponent / 2);
  const term *square = term_binary(store, OP_MUL, base->sort, half, half);
  return exponent % 2 ? term_binary(store, OP_MUL, base->sort, square, base) : square;
}

static const term *power(application *call, operation op) {
  (void)op;
  expect_arity(call, 2, 2);
  expect_numeric(call);
  const term *exponent = call->arguments.at[1];
  if (exponent->op != OP_NUMBER || mpq_sgn(exponent->value) < 0 ||
      mpz_cmp_ui(mpq_denref(exponent->value), 1) != 0 ||
      mpq_cmp_ui(exponent->value, MAX_EXPONENT, 1) > 0)
    fail(call->mem, call->syntax[1].where, "an exponent must be a numeral from 0 to %d",
         MAX_EXPONENT);
  return raise(call->store, call->arguments.at[0], mpz_get_ui(mpq_numref(exponent->value)));
}

static const term *conversion(application *call, operation op) {
  expect_arity(call, 1, 1);
  expect_sort(call, 0, &real_sort);
  return op == OP_TO_REAL ? call->arguments.at[0]
                          : whole(call, op, op == OP_TO_INT ? &int_sort : &bool_sort);
}

const term *array_cell(arena *mem, term_store *store, const term *array, const term *index) {
  if (array->op != OP_LAMBDA)
    return term_select(store, array, index);
  const term *bound = array->at[0];
  return term_substitute(mem, store, array->at[1], (terms){.at = &bound, .len = 1},
                         (terms){.at = &index, .len = 1});
}

static const term *array_access(application *call, operation op) {
  size_t arity = op == OP_SELECT ? 2 : 3;
  expect_arity(call, arity, arity);
  const sort *array = call->arguments.at[0]->sort;
  if (array->kind != SORT_ARRAY)
    mismatch(call, 0, "an array");
  for (size_t i = 1; i < arity; i++)
    expect_sort(call, i, array->arguments.at[i - 1]);
  return op == OP_SELECT
             ? array_cell(call->mem, call->store, call->arguments.at[0], call->arguments.at[1])
             : whole(call, op, array);
}

static const term *bits(application *call, operation op) {
  (void)op;
  return bitvector_apply(call);
}

static const builtin builtins[] = {
    {"true", constant, OP_TRUE, true},
    {"false", constant, OP_FALSE, true},
    {"not", negation, OP_NOT, true},
    {"and", junction, OP_AND, true},
    {"or", junction, OP_OR, true},
    {"=>", implication, OP_IMPLIES, true},
    {"xor", parity, OP_XOR, true},
    {"ite", choice, OP_ITE, true},
    {"=", comparison, OP_EQUAL, true},
    {"distinct", comparison, OP_DISTINCT, true},
    {"<=", comparison, OP_LE, true},
    {"<", comparison, OP_LT, true},
    {">=", comparison, OP_GE, true},
    {">", comparison, OP_GT, true},
    {"+", arithmetic, OP_ADD, true},
    {"-", arithmetic, OP_SUB, true},
    {"*", arithmetic, OP_MUL, true},
    {"/", division, OP_DIVIDE, true},
    {"div", division, OP_DIV, true},
    {"mod", division, OP_MOD, true},
    {"abs", arithmetic, OP_ABS, false},
    {"to_real", conversion, OP_TO_REAL, true},
    {"to_int", conversion, OP_TO_INT, true},
    {"is_int", conversion, OP_IS_INT, true},
    {"select", array_access, OP_SELECT, false},
    {"store", array_access, OP_STORE, false},
    {"implies", implication, OP_IMPLIES, false},
    {"if", choice, OP_ITE, false},
    {"iff", comparison, OP_EQUAL, false},
    {"rem", remainder_of, OP_MOD, false},
    {"^", power, OP_MUL, false},
};

static const builtin any_bitvector = {
    .name = "", .build = bits, .op = OP_BITVECTOR, .reserved = false};

void builtins_register(symbol_table *symbols) {
  for (size_t i = 0; i < COUNT(builtins); i++)
    symbol_intern(symbols, builtins[i].name)->builtin = &builtins[i];
  for (size_t i = 0; bitvector_function(i); i++)
    symbol_intern(symbols, bitvector_function(i))->builtin = &any_bitvector;
}

bool builtin_is_reserved(const builtin *b, const char *logic) {
  if (!b->reserved || !logic || !strcmp(logic, "ALL") || !strcmp(logic, "HORN"))
    return b->reserved;
  bool mixed = strstr(logic, "IR"), integers = mixed || strstr(logic, "IA") || strstr(logic, "IDL");
  bool reals = mixed || strstr(logic, "RA") || strstr(logic, "RDL");
  switch (b->op) {
  case OP_LE:
  case OP_LT:
  case OP_GE:
  case OP_GT:
  case OP_ADD:
  case OP_SUB:
  case OP_MUL:
    return integers || reals;
  case OP_DIVIDE:
    return reals;
  case OP_DIV:
  case OP_MOD:
  case OP_ABS:
    return integers;
  case OP_TO_REAL:
  case OP_TO_INT:
  case OP_IS_INT:
    return mixed;
  default:
    return true;
  }
}

bool is_builtin_name(const char *name) {
  for (size_t i = 0; i < COUNT(builtins); i++)
    if (name[0] == builtins[i].name[0] && strcmp(name, builtins[i].name) == 0)
      return true;
  for (size_t i = 0; (strstr(name, "bv") || name[0] == 'c') && bitvector_function(i); i++)
    if (strcmp(name, bitvector_function(i)) == 0)
      return true;
  return false;
}

void builtins_offer(spelling *s) {
  for (size_t i = 0; i < COUNT(builtins); i++)
    spelling_offer(s, builtins[i].name);
}

const char *operation_name(operation op) {
  for (size_t i = 0; i < COUNT(builtins); i++)
    if (builtins[i].op == op)
      return builtins[i].name;
  return op == OP_LAMBDA ? "lambda" : op == OP_FORALL ? "forall" : "exists";
}

const term *builtin_apply(const builtin *b, application *call) { return b->build(call, b->op); }

const term *indexed_apply(const sexpr *head, application *call) {
  if (strcmp(call->name, "divisible") != 0)
    return bitvector_apply_indexed(head, call);
  expect_arity(call, 1, 1);
  expect_sort(call, 0, &int_sort);
  const sexpr *index = &head->at[2];
  if (head->len != 3 || index->kind != SEXPR_NUMERAL || !index->text[strspn(index->text, "0")])
    fail(call->mem, head->where, "divisible takes one positive numeral as its index");
  const term *modulus = number_from_text(call->mem, call->store, index->text, index->where);
  const term *rest = term_binary(call->store, OP_MOD, &int_sort, call->arguments.at[0], modulus);
  return term_binary(call->store, OP_EQUAL, &bool_sort, rest,
                     term_integer(call->store, 0, &int_sort));
}
