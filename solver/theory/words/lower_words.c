#include "solver/theory/words/lower_words.h"

#include "parser/bitvector.h"
#include "solver/theory/functions.h"
#include "solver/theory/words/bitwise.h"
#include "solver/theory/words/signs.h"
#include "solver/theory/words/wrap.h"

static poly fresh_within(lowering *l, range values) {
  poly v = number_fresh(l, DOMAIN_INT, values);
  lower_require(l, number_within(l, v, values));
  return v;
}

poly word_fresh(lowering *l, const term *t) {
  return fresh_within(l, word_range(l->mem, t->sort->number, word_is_signed(l->signs, t)));
}

poly word_reading(lowering *l, const term *t, bool is_signed) {
  return wrap(l, lower_number(l, t), word_range(l->mem, t->sort->number, is_signed));
}

const formula *word_comparison(lowering *l, const term *t) {
  bool is_signed = word_is_signed_comparison(t->word.kind);
  poly a = word_reading(l, t->at[0], is_signed), b = word_reading(l, t->at[1], is_signed);
  poly gap = poly_sub(l->mem, b, a);
  if (t->word.kind == WORD_ULT || t->word.kind == WORD_SLT)
    gap = poly_shift(l->mem, gap, rational_of(-1));
  range r = number_range(l, gap);
  if (r.bounded && (rational_sign(r.least) >= 0 || rational_sign(r.most) < 0))
    return formula_constant(rational_sign(r.least) >= 0);
  return formula_nonnegative(l->mem, gap);
}

static const formula *is_nonnegative(lowering *l, poly p) {
  range r = number_range(l, p);
  return r.bounded && rational_sign(r.least) >= 0 ? formula_constant(true)
                                                  : formula_nonnegative(l->mem, p);
}

/* The remainder has the sign of the dividend, and is smaller than the divisor. */
static poly quotient_of(lowering *l, const term *t, bool is_signed) {
  arena *mem = l->mem;
  poly a = word_reading(l, t->at[0], is_signed), b = word_reading(l, t->at[1], is_signed);
  const formula *upward = is_nonnegative(l, a), *positive = is_nonnegative(l, b);
  range values = word_range(mem, t->sort->number, is_signed);
  bool by_numeral = b.len && poly_is_constant(b);
  if (by_numeral && formula_is_true(upward) && formula_is_true(positive))
    return number_quotient(l, a, poly_constant_part(b));
  if (is_signed && !(by_numeral && formula_is_true(positive)))
    values.most = rational_neg(mem, values.least);
  poly q = by_numeral ? number_fresh(l, DOMAIN_INT, values) : fresh_within(l, values);
  poly rest = poly_sub(mem, a, poly_mul(mem, q, b));
  const formula *cases[2];
  for (int down = 0; down < 2; down++) {
    poly size = down ? poly_neg(mem, rest) : rest;
    poly by_zero = is_signed ? poly_integer(mem, down ? 1 : -1) : poly_constant(mem, values.most);
    const formula *exact = formula_ite(mem, positive, number_below(l, size, b),
                                       number_below(l, size, poly_neg(mem, b)));
    cases[down] = formula_ite(mem, formula_zero(mem, b), number_equal(l, q, by_zero), exact);
  }
  lower_require(l, formula_ite(mem, upward, cases[0], cases[1]));
  if (!by_numeral)
    functions_note(l, t);
  return q;
}

static poly remainder_of(lowering *l, const term *t, bool is_signed) {
  arena *mem = l->mem;
  size_t width = t->sort->number;
  poly b = word_reading(l, t->at[1], is_signed);
  size_t bits = poly_is_constant(b) && !is_signed ? rational_log2(poly_constant_part(b)) : NONE;
  if (bits != NONE)
    return bitwise_field(l, lower_number(l, t->at[0]), 0, bits);
  const term *division =
      word_binary(l->store, is_signed ? WORD_SDIV : WORD_UDIV, t->at[0], t->at[1]);
  poly a = word_reading(l, t->at[0], is_signed);
  range values = word_range(mem, width, is_signed);
  if (b.len && poly_is_constant(b)) {
    values.most = rational_sub(mem, rational_abs(mem, poly_constant_part(b)), rational_of(1));
    values.least = is_signed ? rational_neg(mem, values.most) : values.least;
  }
  return number_named(l, DOMAIN_INT, poly_sub(mem, a, poly_mul(mem, lower_number(l, division), b)),
                      values);
}

/* One case for each amount. */
static poly shift(lowering *l, const term *t) {
  arena *mem = l->mem;
  size_t width = t->sort->number;
  bool left = t->word.kind == WORD_SHL, is_signed = t->word.kind == WORD_ASHR;
  poly a = left ? lower_number(l, t->at[0]) : word_reading(l, t->at[0], is_signed);
  poly by = word_reading(l, t->at[1], false);
  if (poly_is_constant(by)) {
    rational count = poly_constant_part(by);
    bool all = rational_compare(count, rational_of((slong)width)) >= 0;
    rational factor = rational_two_to(mem, all ? width : (size_t)count.num);
    return left ? poly_scale(mem, a, factor) : number_quotient(l, a, factor);
  }
  poly result = number_fresh(l, DOMAIN_INT, left ? (range){0} : word_range(mem, width, is_signed));
  formulas cases = {0};
  for (size_t count = 0; count <= width; count++) {
    rational factor = rational_two_to(mem, count);
    poly excess = poly_shift(mem, by, rational_of(-(slong)count));
    const formula *effect =
        left ? number_equal(l, result, poly_scale(mem, a, count < width ? factor : rational_of(0)))
             : number_below(l, poly_sub(mem, a, poly_scale(mem, result, factor)),
                            poly_constant(mem, factor));
    PUSH(mem, cases,
         formula_and(mem, (count < width ? formula_zero : formula_nonnegative)(mem, excess),
                     effect));
  }
  lower_require(l, formula_any(mem, cases));
  functions_note(l, t);
  return result;
}

static poly ring_operation(lowering *l, const term *t) {
  arena *mem = l->mem;
  word_operation kind = t->word.kind;
  poly a = lower_number(l, t->at[0]), b = lower_number(l, LAST(*t));
  if (t->len == 1)
    return poly_shift(mem, poly_neg(mem, a), rational_of(kind == WORD_NOT ? -1 : 0));
  summands list = {0};
  APPEND(mem, list, kind == WORD_MUL ? number_product(l, DOMAIN_INT, a, b) : a);
  APPEND(mem, list, kind == WORD_MUL ? (poly){0} : kind == WORD_SUB ? poly_neg(mem, b) : b);
  poly result = number_sum(l, DOMAIN_INT, list);
  return poly_bits(result) > t->sort->number + 1
             ? poly_balanced_mod(mem, result, rational_two_to(mem, t->sort->number))
             : result;
}

/* A few bits are a remainder. More are a narrower word, which usually holds the same number. */
static poly extraction(lowering *l, const term *t) {
  enum { BYTE = 8 };
  poly whole = lower_number(l, t->at[0]);
  return t->sort->number < BYTE ? bitwise_field(l, whole, t->word.low, t->sort->number)
                                : number_quotient(l, whole, rational_two_to(l->mem, t->word.low));
}

poly word_number(lowering *l, const term *t) {
  arena *mem = l->mem;
  if (t->op == OP_NUMBER)
    return poly_constant(mem, rational_balanced_mod(mem, rational_from_mpq(mem, t->value),
                                                    rational_two_to(mem, t->sort->number)));
  word_operation kind = t->word.kind;
  switch (kind) {
  case WORD_AND:
  case WORD_OR:
  case WORD_XOR:
    return bitwise_number(l, t);
  case WORD_UDIV:
  case WORD_SDIV:
    return quotient_of(l, t, kind == WORD_SDIV);
  case WORD_UREM:
  case WORD_SREM:
    return remainder_of(l, t, kind == WORD_SREM);
  case WORD_SHL:
  case WORD_LSHR:
  case WORD_ASHR:
    return shift(l, t);
  case WORD_CONCAT: {
    poly low = word_reading(l, t->at[1], false);
    return poly_add_scaled(mem, low, rational_two_to(mem, t->at[1]->sort->number),
                           lower_number(l, t->at[0]));
  }
  case WORD_FROM_INT:
    return lower_number(l, t->at[0]);
  case WORD_ZERO_EXTEND:
  case WORD_SIGN_EXTEND:
    return word_reading(l, t->at[0], kind == WORD_SIGN_EXTEND);
  case WORD_EXTRACT:
    return extraction(l, t);
  default:
    return ring_operation(l, t);
  }
}
