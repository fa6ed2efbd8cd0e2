#include "parser/bitvector.h"

#include "parser/number.h"
#include "parser/print.h"

#include <string.h>

const sort *bitvector_sort(term_store *store, size_t width, position where) {
  if (!width || width > BITVECTOR_MAX_WIDTH)
    fail(store->mem, where, "a bit-vector's width must be from 1 to %d", BITVECTOR_MAX_WIDTH);
  return sort_make(store, (sort){.kind = SORT_BITVECTOR, .number = width});
}

static size_t width(const term *t) { return t->sort->number; }

static const sort *word_sort(term_store *store, size_t bits) {
  return sort_make(store, (sort){.kind = SORT_BITVECTOR, .number = bits});
}

static const term *word(term_store *store, word_operation kind, const sort *s, const term *a,
                        const term *b) {
  const term *both[] = {a, b};
  return term_make(
      store, (term){.op = OP_BITVECTOR, .sort = s, .word.kind = kind, .len = 1 + !!b, .at = both});
}

const term *word_unary(term_store *store, word_operation kind, const term *a) {
  return word(store, kind, kind == WORD_TO_INT ? &int_sort : a->sort, a, NULL);
}

const term *word_binary(term_store *store, word_operation kind, const term *a, const term *b) {
  const sort *s = kind == WORD_CONCAT        ? word_sort(store, width(a) + width(b))
                  : word_is_comparison(kind) ? &bool_sort
                                             : a->sort;
  return word(store, kind, s, a, b);
}

const term *word_extract(term_store *store, const term *a, size_t low, size_t bits) {
  return term_make(store, (term){.op = OP_BITVECTOR,
                                 .sort = word_sort(store, bits),
                                 .word = {WORD_EXTRACT, (uint32_t)low},
                                 .len = 1,
                                 .at = &a});
}

const term *word_resize(term_store *store, const term *a, size_t bits, bool is_signed) {
  if (bits <= width(a))
    return bits == width(a) ? a : word_extract(store, a, 0, bits);
  return word(store, is_signed ? WORD_SIGN_EXTEND : WORD_ZERO_EXTEND, word_sort(store, bits), a,
              NULL);
}

const term *word_from_int(term_store *store, const term *n, size_t bits) {
  return word(store, WORD_FROM_INT, word_sort(store, bits), n, NULL);
}

static void release(void *value) { mpq_clear(value); }

static mpq_ptr new_number(arena *mem) {
  mpq_ptr value = arena_take(mem, sizeof(mpq_t));
  mpq_init(value);
  arena_defer_if_intact(mem, release, value);
  return value;
}

static const term *power_of_two(term_store *store, size_t exponent, const sort *s) {
  arena *scratch = arena_open(store->mem);
  mpq_ptr value = new_number(scratch);
  mpz_setbit(mpq_numref(value), exponent);
  const term *t = term_number(store, value, s);
  arena_close(scratch);
  return t;
}

/* Few solvers have sbv_to_int, so the word is shifted into the unsigned range and back. */
const term *word_to_int(term_store *store, const term *a, bool is_signed) {
  if (!is_signed)
    return word_unary(store, WORD_TO_INT, a);
  const term *shifted = word_binary(store, WORD_ADD, a, power_of_two(store, width(a) - 1, a->sort));
  return term_binary(store, OP_SUB, &int_sort, word_unary(store, WORD_TO_INT, shifted),
                     power_of_two(store, width(a) - 1, &int_sort));
}

static bool is_word_operation(const term *t, word_operation kind) {
  return t->op == OP_BITVECTOR && t->word.kind == kind;
}

static bool is_half(const term *t, size_t bits) {
  return t->op == OP_NUMBER && mpz_popcount(mpq_numref(t->value)) == 1 &&
         mpz_scan1(mpq_numref(t->value), 0) == bits - 1;
}

const term *word_under_int(const term *t, bool *is_signed) {
  *is_signed = t->op == OP_SUB && t->len == 2;
  const term *natural = *is_signed ? t->at[0] : t;
  if (!is_word_operation(natural, WORD_TO_INT))
    return NULL;
  const term *a = natural->at[0];
  if (!*is_signed)
    return a;
  return is_word_operation(a, WORD_ADD) && is_half(a->at[1], width(a)) &&
                 is_half(t->at[1], width(a))
             ? a->at[0]
             : NULL;
}

static const term *literal(arena *scratch, term_store *store, const char *digits, int base,
                           const sort *s) {
  work(scratch, 10 * strlen(digits));
  mpq_ptr value = new_number(scratch);
  mpz_set_str(mpq_numref(value), digits, base);
  mpz_fdiv_r_2exp(mpq_numref(value), mpq_numref(value), s->number);
  return term_number(store, value, s);
}

const term *bitvector_literal(arena *scratch, term_store *store, const sexpr *bits) {
  bool hexadecimal = bits->text[1] == 'x';
  size_t size = (strlen(bits->text) - 2) * (hexadecimal ? 4 : 1);
  return literal(scratch, store, bits->text + 2, hexadecimal ? 16 : 2,
                 bitvector_sort(store, size, bits->where));
}

/* How a function is written with an operation. */
typedef enum {
  PLAIN,
  CHAINED,
  SWAPPED,
  INVERTED,
  SIGNED_NUMBER,
  COMPARISON_BIT,
  ALL_BITS,
  SIGNED_MODULUS,
  UNSIGNED_OVERFLOW,
  SIGNED_OVERFLOW,
  NO_UNSIGNED_OVERFLOW,
  NOT_ABOVE_SIGNED,
  NOT_BELOW_SIGNED,
} recipe;

/* It starts with the operations themselves, in their order. */
static const struct {
  const char *name;
  word_operation kind;
  recipe recipe;
} functions[] = {
    {"bvnot", WORD_NOT, PLAIN},
    {"bvneg", WORD_NEG, PLAIN},
    {"bvand", WORD_AND, CHAINED},
    {"bvor", WORD_OR, CHAINED},
    {"bvxor", WORD_XOR, CHAINED},
    {"bvadd", WORD_ADD, CHAINED},
    {"bvsub", WORD_SUB, CHAINED},
    {"bvmul", WORD_MUL, CHAINED},
    {"bvudiv", WORD_UDIV, PLAIN},
    {"bvurem", WORD_UREM, PLAIN},
    {"bvsdiv", WORD_SDIV, PLAIN},
    {"bvsrem", WORD_SREM, PLAIN},
    {"bvshl", WORD_SHL, PLAIN},
    {"bvlshr", WORD_LSHR, PLAIN},
    {"bvashr", WORD_ASHR, PLAIN},
    {"concat", WORD_CONCAT, CHAINED},
    {"bvult", WORD_ULT, PLAIN},
    {"bvule", WORD_ULE, PLAIN},
    {"bvslt", WORD_SLT, PLAIN},
    {"bvsle", WORD_SLE, PLAIN},
    {"bv2nat", WORD_TO_INT, PLAIN},
    {"bv2int", WORD_TO_INT, PLAIN},
    {"ubv_to_int", WORD_TO_INT, PLAIN},
    {"sbv_to_int", WORD_TO_INT, SIGNED_NUMBER},
    {"bvugt", WORD_ULT, SWAPPED},
    {"bvuge", WORD_ULE, SWAPPED},
    {"bvsgt", WORD_SLT, SWAPPED},
    {"bvsge", WORD_SLE, SWAPPED},
    {"bvnand", WORD_AND, INVERTED},
    {"bvnor", WORD_OR, INVERTED},
    {"bvxnor", WORD_XOR, INVERTED},
    {"bvsmod", WORD_SREM, SIGNED_MODULUS},
    {"bvudiv_i", WORD_UDIV, PLAIN},
    {"bvurem_i", WORD_UREM, PLAIN},
    {"bvsdiv_i", WORD_SDIV, PLAIN},
    {"bvsrem_i", WORD_SREM, PLAIN},
    {"bvsmod_i", WORD_SREM, SIGNED_MODULUS},
    {"bvcomp", WORD_XOR, COMPARISON_BIT},
    {"bvredand", WORD_NOT, ALL_BITS},
    {"bvredor", WORD_NEG, ALL_BITS},
    {"bvnego", WORD_NEG, SIGNED_OVERFLOW},
    {"bvuaddo", WORD_ADD, UNSIGNED_OVERFLOW},
    {"bvusubo", WORD_SUB, UNSIGNED_OVERFLOW},
    {"bvumulo", WORD_MUL, UNSIGNED_OVERFLOW},
    {"bvsaddo", WORD_ADD, SIGNED_OVERFLOW},
    {"bvssubo", WORD_SUB, SIGNED_OVERFLOW},
    {"bvsmulo", WORD_MUL, SIGNED_OVERFLOW},
    {"bvsdivo", WORD_SDIV, SIGNED_OVERFLOW},
    {"bvumul_noovfl", WORD_MUL, NO_UNSIGNED_OVERFLOW},
    {"bvsmul_noovfl", WORD_MUL, NOT_ABOVE_SIGNED},
    {"bvsmul_noudfl", WORD_MUL, NOT_BELOW_SIGNED},
};

const char *bitvector_function(size_t i) { return i < COUNT(functions) ? functions[i].name : NULL; }

static const term *operate(term_store *store, word_operation kind, const term *a, const term *b) {
  return b ? word_binary(store, kind, a, b) : word_unary(store, kind, a);
}

static const term *bit_for(term_store *store, const term *condition) {
  const sort *bit = word_sort(store, 1);
  return term_ite(store, condition, term_integer(store, 1, bit), term_integer(store, 0, bit));
}

/* The remainder with the sign of the divisor. */
static const term *signed_modulus(term_store *store, const term *a, const term *b) {
  const term *rest = word_binary(store, WORD_SREM, a, b), *zero = term_integer(store, 0, a->sort);
  const term *fits = term_binary(store, OP_OR, &bool_sort, term_equal(store, rest, zero),
                                 term_equal(store, word_binary(store, WORD_SLT, rest, zero),
                                            word_binary(store, WORD_SLT, b, zero)));
  return term_ite(store, fits, rest, word_binary(store, WORD_ADD, rest, b));
}

/* Compares the result in a width that holds it with what is left of it in the given one. */
static const term *overflow_test(term_store *store, word_operation kind, recipe r, const term *a,
                                 const term *b) {
  bool is_signed = r != UNSIGNED_OVERFLOW && r != NO_UNSIGNED_OVERFLOW;
  size_t wide = kind == WORD_MUL ? 2 * width(a) : width(a) + 1;
  const term *exact = operate(store, kind, word_resize(store, a, wide, is_signed),
                              b ? word_resize(store, b, wide, is_signed) : NULL);
  const term *kept = word_resize(store, word_extract(store, exact, 0, width(a)), wide, is_signed);
  if (r == NOT_ABOVE_SIGNED || r == NOT_BELOW_SIGNED)
    return r == NOT_ABOVE_SIGNED ? word_binary(store, WORD_SLE, exact, kept)
                                 : word_binary(store, WORD_SLE, kept, exact);
  const term *fits = term_equal(store, exact, kept);
  if (b && kind == WORD_SDIV) /* what a division by zero gives is no overflow */
    fits = term_binary(store, OP_OR, &bool_sort, fits,
                       term_equal(store, b, term_integer(store, 0, b->sort)));
  return r == NO_UNSIGNED_OVERFLOW ? fits : term_not(store, fits);
}

static const term *cook(term_store *store, word_operation kind, recipe r, const term *a,
                        const term *b) {
  switch (r) {
  case PLAIN:
  case CHAINED:
    return operate(store, kind, a, b);
  case SWAPPED:
    return word_binary(store, kind, b, a);
  case INVERTED:
    return word_unary(store, WORD_NOT, word_binary(store, kind, a, b));
  case SIGNED_NUMBER:
    return word_to_int(store, a, true);
  case COMPARISON_BIT:
    return bit_for(store, term_equal(store, a, b));
  case ALL_BITS: {
    const term *zero =
        term_equal(store, word_unary(store, kind, a), term_integer(store, 0, a->sort));
    return bit_for(store, kind == WORD_NOT ? zero : term_not(store, zero));
  }
  case SIGNED_MODULUS:
    return signed_modulus(store, a, b);
  default:
    return overflow_test(store, kind, r, a, b);
  }
}

static size_t width_of(const application *call, size_t argument) {
  const sort *s = call->arguments.at[argument]->sort;
  if (!sort_is_word(s))
    fail(call->mem, call->syntax[argument].where,
         "argument %zu of %.80s has sort %.100s, expected a bit-vector", argument + 1, call->name,
         sort_string(call->mem, s));
  return s->number;
}

const term *bitvector_apply(application *call) {
  size_t index = 0, total = 0;
  while (strcmp(functions[index].name, call->name) != 0)
    index++;
  word_operation kind = functions[index].kind;
  recipe r = functions[index].recipe;
  size_t arity = kind == WORD_NOT || kind == WORD_NEG || kind == WORD_TO_INT ? 1 : 2;
  expect_arity(call, arity, r == CHAINED ? NONE : arity);
  for (size_t i = 0; i < call->arguments.len; i++) {
    total += width_of(call, i);
    if (kind == WORD_CONCAT)
      bitvector_sort(call->store, total, call->where);
    else
      expect_sort(call, i, call->arguments.at[0]->sort);
  }
  const term *result = call->arguments.at[0];
  for (size_t i = 1; i < call->arguments.len; i++)
    result = cook(call->store, kind, r, result, call->arguments.at[i]);
  return arity == 1 ? cook(call->store, kind, r, result, NULL) : result;
}

static const term *repeated(term_store *store, const term *a, size_t count) {
  if (count == 1)
    return a;
  const term *half = repeated(store, a, count / 2),
             *even = word_binary(store, WORD_CONCAT, half, half);
  return count % 2 ? word_binary(store, WORD_CONCAT, even, a) : even;
}

/* The index may be any numeral. */
static const term *rotated(const sexpr *index, application *call, bool left) {
  if (index->kind != SEXPR_NUMERAL)
    fail(call->mem, index->where, "expected a numeral for an index, found %.80s",
         sexpr_brief(index));
  expect_arity(call, 1, 1);
  size_t bits = width_of(call, 0), count = 0;
  for (const char *digit = index->text; *digit; digit++)
    count = (10 * count + (size_t)(*digit - '0')) % bits;
  const term *a = call->arguments.at[0];
  if (!count)
    return a;
  count = left ? bits - count : count;
  return word_binary(call->store, WORD_CONCAT, word_extract(call->store, a, 0, count),
                     word_extract(call->store, a, count, bits - count));
}

static const term *with_one_index(const sexpr *head, application *call, size_t index) {
  const char *name = call->name;
  bool extend = !strcmp(name, "zero_extend") || !strcmp(name, "sign_extend");
  bool convert = word_is_listed(" int2bv int_to_bv nat2bv ", name);
  if (!extend && !convert && strcmp(name, "repeat") != 0)
    fail(call->mem, head->where, "unknown indexed function %.80s", name);
  expect_arity(call, 1, 1);
  const term *a = call->arguments.at[0];
  if (convert) {
    expect_sort(call, 0, &int_sort);
    return word_from_int(call->store, a, bitvector_sort(call->store, index, head->where)->number);
  }
  size_t bits = width_of(call, 0);
  bits = bitvector_sort(call->store, extend ? bits + index : bits * index, head->where)->number;
  return extend ? word_resize(call->store, a, bits, name[0] == 's')
                : repeated(call->store, a, index);
}

const term *bitvector_apply_indexed(const sexpr *head, application *call) {
  const char *name = call->name;
  bool extract = !strcmp(name, "extract");
  if (head->len != (extract ? 4 : 3))
    fail(call->mem, head->where, "%.80s has the wrong number of indices", name);
  bool left = !strcmp(name, "rotate_left");
  if (left || !strcmp(name, "rotate_right"))
    return rotated(&head->at[2], call, left);
  size_t index = sexpr_count(call->mem, &head->at[2], "an index", BITVECTOR_MAX_WIDTH);
  if (strncmp(name, "bv", 2) == 0 && name[2] && !name[2 + strspn(name + 2, "0123456789")]) {
    expect_arity(call, 0, 0);
    return literal(call->mem, call->store, name + 2, 10,
                   bitvector_sort(call->store, index, head->where));
  }
  if (!extract)
    return with_one_index(head, call, index);
  size_t low = sexpr_count(call->mem, &head->at[3], "an index", BITVECTOR_MAX_WIDTH);
  expect_arity(call, 1, 1);
  if (index >= width_of(call, 0) || low > index)
    fail(call->mem, head->where, "extract needs width > high >= low");
  return word_extract(call->store, call->arguments.at[0], low, index - low + 1);
}

static void print_literal(text *out, mpz_srcptr n, size_t bits) {
  enum { WIDEST_IN_DIGITS = 256 };
  if (bits > WIDEST_IN_DIGITS) {
    text_add(out, "(_ bv");
    print_magnitude(out, n);
    text_format(out, " %zu)", bits);
    return;
  }
  char digits[WIDEST_IN_DIGITS + 2];
  mpz_get_str(digits, bits % 4 ? 2 : 16, n);
  text_add(out, bits % 4 ? "#b" : "#x");
  for (size_t i = strlen(digits); i < (bits % 4 ? bits : bits / 4); i++)
    text_add(out, "0");
  text_add(out, digits);
}

void print_word_function(text *out, const term *t) {
  if (t->op == OP_NUMBER) {
    print_literal(out, mpq_numref(t->value), width(t));
  } else if (t->word.kind == WORD_EXTRACT) {
    text_format(out, "(_ extract %zu %u)", t->word.low + width(t) - 1, t->word.low);
  } else if (t->word.kind == WORD_FROM_INT) {
    text_format(out, "(_ int2bv %zu)", width(t));
  } else if (t->word.kind == WORD_ZERO_EXTEND || t->word.kind == WORD_SIGN_EXTEND) {
    text_format(out, "(_ %s_extend %zu)", t->word.kind == WORD_SIGN_EXTEND ? "sign" : "zero",
                width(t) - width(t->at[0]));
  } else {
    text_add(out, functions[t->word.kind].name);
  }
}

void print_signed_value(text *out, const term *t) {
  mpz_srcptr value = mpq_numref(t->value);
  if (mpz_tstbit(value, width(t) - 1)) {
    mpz_ptr negative = mpq_numref(new_number(out->mem));
    mpz_cdiv_r_2exp(negative, value, width(t));
    text_add(out, "-");
    value = negative;
  }
  print_magnitude(out, value);
}
