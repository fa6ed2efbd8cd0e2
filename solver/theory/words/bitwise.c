#include "solver/theory/words/bitwise.h"

#include "parser/bitvector.h"
#include "solver/theory/functions.h"
#include "solver/theory/words/lower_words.h"
#include "solver/theory/words/wrap.h"

#include <flint/fmpz.h>

enum { NARROW = 8 };

poly bitwise_field(lowering *l, poly p, size_t low, size_t count) {
  arena *mem = l->mem;
  poly above = number_quotient(l, p, rational_two_to(mem, low + count));
  poly rest = poly_sub(mem, number_quotient(l, p, rational_two_to(mem, low)),
                       poly_scale(mem, above, rational_two_to(mem, count)));
  return above.len ? number_named(l, DOMAIN_INT, rest, word_range(mem, count, false)) : rest;
}

/* Each run of ones in the mask keeps a field. */
static poly masked(lowering *l, poly p, rational mask, size_t width) {
  poly sum = {0};
  for (size_t low = 0, end; low < width; low = end + 1) {
    work(l->mem, 1);
    for (end = low; end < width && fmpz_tstbit(&mask.num, end);)
      end++;
    if (end > low)
      sum = poly_add_scaled(l->mem, sum, rational_two_to(l->mem, low),
                            bitwise_field(l, p, low, end - low));
  }
  return sum;
}

/* How many bits of an unsigned reading can be 1. */
static size_t bits_of(lowering *l, poly p) {
  rational most = number_range(l, p).most;
  return fmpz_bits(&most.num);
}

static size_t common_bits(lowering *l, const term *t) {
  size_t first = bits_of(l, word_reading(l, t->at[0], false));
  return smaller(first, bits_of(l, word_reading(l, t->at[1], false)));
}

static poly conjunction(lowering *l, const term *t) {
  arena *mem = l->mem;
  size_t width = t->sort->number;
  for (int i = 0; i < 2; i++)
    if (poly_is_constant(lower_number(l, t->at[i])))
      return masked(l, lower_number(l, t->at[!i]),
                    poly_constant_part(word_reading(l, t->at[i], false)), width);
  poly a = word_reading(l, t->at[0], false), b = word_reading(l, t->at[1], false);
  if (poly_equal(a, b))
    return a;
  poly both = number_fresh(l, DOMAIN_INT, word_range(mem, common_bits(l, t), false));
  size_t either_bits = larger(bits_of(l, a), bits_of(l, b));
  poly either = poly_sub(mem, poly_add(mem, a, b), both);
  lower_require(l, formula_nonnegative(mem, both));
  lower_require(l, formula_nonnegative(mem, poly_sub(mem, a, both)));
  lower_require(l, formula_nonnegative(mem, poly_sub(mem, b, both)));
  lower_require(l, number_within(l, either, word_range(mem, either_bits, false)));
  lower_require(l, formula_implies(mem, number_equal(l, a, b), number_equal(l, both, a)));
  functions_note(l, t);
  PUSH(mem, word_theory(l)->unspelt, t);
  return both;
}

/* a + b is their `or` plus their `and`, and their `xor` plus twice their `and`. */
poly bitwise_number(lowering *l, const term *t) {
  arena *mem = l->mem;
  if (t->word.kind == WORD_AND)
    return conjunction(l, t);
  poly a = word_reading(l, t->at[0], false), b = word_reading(l, t->at[1], false);
  poly both = word_reading(l, word_binary(l->store, WORD_AND, t->at[0], t->at[1]), false);
  poly result = poly_add_scaled(mem, poly_add(mem, a, b),
                                rational_of(t->word.kind == WORD_OR ? -1 : -2), both);
  return number_named(l, DOMAIN_INT, result,
                      word_range(mem, larger(bits_of(l, a), bits_of(l, b)), false));
}

static void spell_out(lowering *l, const term *t) {
  arena *mem = l->mem;
  poly a = word_reading(l, t->at[0], false), b = word_reading(l, t->at[1], false), sum = {0};
  for (size_t i = 0, count = common_bits(l, t); i < count; i++) {
    const formula *set = formula_positive(mem, bitwise_field(l, a, i, 1));
    sum = poly_add_scaled(mem, sum, rational_two_to(mem, i),
                          number_choice(l, DOMAIN_INT, set, bitwise_field(l, b, i, 1), (poly){0}));
  }
  lower_require(l, number_equal(l, lower_number(l, t), sum));
}

void bitwise_spell_out(lowering *l) {
  terms pending = l->words ? l->words->unspelt : (terms){0};
  if (pending.len)
    l->words->unspelt = (terms){0};
  FOR_EACH (t, pending) {
    if (l->depth || (!l->hides_bits && common_bits(l, *t) <= NARROW)) {
      spell_out(l, *t);
    } else {
      PUSH(l->mem, l->words->unspelt, *t);
      l->approximated = true;
    }
  }
}
