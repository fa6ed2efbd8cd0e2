#include "solver/theory/words/word_value.h"

#include <flint/fmpz.h>

static rational as_signed(arena *mem, rational a, size_t width) {
  return fmpz_tstbit(&a.num, width - 1) ? rational_sub(mem, a, rational_two_to(mem, width)) : a;
}

static rational bitwise(arena *mem, void (*combine)(fmpz *, const fmpz *, const fmpz *), rational a,
                        rational b) {
  fmpq result = {0, 1};
  combine(&result.num, &a.num, &b.num);
  return rational_adopt(mem, result);
}

/* Rounds towards 0. */
static rational division(arena *mem, bool remainder, rational a, rational b) {
  if (rational_is_zero(b))
    return remainder ? a : rational_of(rational_sign(a) < 0 ? 1 : -1);
  rational q = bitwise(mem, fmpz_tdiv_q, a, b);
  return remainder ? rational_sub(mem, a, rational_mul(mem, q, b)) : q;
}

static rational shift(arena *mem, word_operation kind, rational a, rational by, size_t width) {
  size_t count = rational_compare(by, rational_of((slong)width)) < 0 ? (size_t)by.num : width;
  rational factor = rational_two_to(mem, count);
  return kind == WORD_SHL ? rational_mul(mem, a, factor) : rational_quotient(mem, a, factor);
}

/* A number that is congruent to the result. */
static rational unreduced(arena *mem, const term *t, rational a, rational b) {
  word_operation kind = t->word.kind;
  switch (kind) {
  case WORD_NOT:
  case WORD_NEG:
    return rational_sub(mem, rational_of(kind == WORD_NOT ? -1 : 0), a);
  case WORD_AND:
  case WORD_OR:
  case WORD_XOR:
    return bitwise(mem, kind == WORD_AND ? fmpz_and : kind == WORD_OR ? fmpz_or : fmpz_xor, a, b);
  case WORD_ADD:
    return rational_add(mem, a, b);
  case WORD_SUB:
    return rational_sub(mem, a, b);
  case WORD_MUL:
    return rational_mul(mem, a, b);
  case WORD_UDIV:
  case WORD_UREM:
  case WORD_SDIV:
  case WORD_SREM:
    return division(mem, kind == WORD_UREM || kind == WORD_SREM, a, b);
  case WORD_SHL:
  case WORD_LSHR:
  case WORD_ASHR:
    return shift(mem, kind, a, b, t->sort->number);
  case WORD_CONCAT:
    return rational_add(mem, rational_mul(mem, a, rational_two_to(mem, t->at[1]->sort->number)), b);
  case WORD_ULT:
  case WORD_SLT:
    return rational_of(rational_compare(a, b) < 0);
  case WORD_ULE:
  case WORD_SLE:
    return rational_of(rational_compare(a, b) <= 0);
  case WORD_EXTRACT:
    return rational_quotient(mem, a, rational_two_to(mem, t->word.low));
  default:
    return a;
  }
}

rational word_value(arena *mem, const term *t, rational a, rational b) {
  word_operation kind = t->word.kind;
  size_t width = t->at[0]->sort->number;
  bool both = kind == WORD_SDIV || kind == WORD_SREM || kind == WORD_SLT || kind == WORD_SLE;
  work(mem, 10 + width / 16);
  if (both || kind == WORD_ASHR || kind == WORD_SIGN_EXTEND)
    a = as_signed(mem, a, width);
  rational result = unreduced(mem, t, a, both ? as_signed(mem, b, width) : b);
  return sort_is_word(t->sort) ? rational_mod(mem, result, rational_two_to(mem, t->sort->number))
                               : result;
}
