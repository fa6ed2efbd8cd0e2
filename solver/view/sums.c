#include "solver/view/sums.h"

#include "parser/bitvector.h"

enum { BITS = 60 };

static size_t bits_of(const sort *s) { return sort_is_word(s) ? smaller(s->number, BITS) : BITS; }

void sum_record(arena *mem, sum_column *c, size_t row, value v) {
  assert(row < SUM_ROWS);
  if (!v.known)
    return;
  c->known |= (uint64_t)1 << row;
  c->rows[row] = (uint64_t)rational_mod(mem, v.number, rational_two_to(mem, BITS)).num;
}

static const term *combined(term_store *store, operation op, const term *a, const term *b) {
  assert((op == OP_ADD || op == OP_MUL) && sort_equal(a->sort, b->sort));
  return sort_is_word(a->sort) ? word_binary(store, op == OP_ADD ? WORD_ADD : WORD_MUL, a, b)
                               : term_binary(store, op, a->sort, a, b);
}

static bool is_sum_of(const sum_column *target, const sum_column *const *parts, size_t count) {
  uint64_t known = target->known, mask = ((uint64_t)1 << bits_of(target->term->sort)) - 1;
  for (size_t i = 0; i < count; i++)
    known &= parts[i]->known;
  for (size_t row = 0; row < SUM_ROWS; row++) {
    uint64_t rest = target->rows[row];
    for (size_t i = 0; i < count; i++)
      rest -= parts[i]->rows[row];
    if ((known >> row & 1) && (rest & mask))
      return false;
  }
  return known && 2 * __builtin_popcountll(known) >= __builtin_popcountll(target->known);
}

static void add_if_new(arena *mem, sum_columns *all, const sum_column *c) {
  work(mem, all->len + SUM_ROWS);
  FOR_EACH (other, *all)
    if (is_sum_of(c, (const sum_column *[]){other}, 1))
      return;
  PUSH(mem, *all, *c);
}

sum_columns sum_products(arena *mem, term_store *store, sum_columns factors, const sort *s,
                         size_t degree) {
  sum_columns all = {0};
  sum_column next = {.term = term_integer(store, 1, s), .known = UINT64_MAX, .rows = {0}};
  for (size_t row = 0; row < SUM_ROWS; row++)
    next.rows[row] = 1;
  PUSH(mem, all, next);
  for (size_t i = 0; degree; degree--)
    for (size_t end = all.len; i < end; i++)
      FOR_EACH (factor, factors) {
        if (!sort_equal(factor->term->sort, s))
          continue;
        next.term = i ? combined(store, OP_MUL, all.at[i].term, factor->term) : factor->term;
        next.known = all.at[i].known & factor->known;
        for (size_t row = 0; row < SUM_ROWS; row++)
          next.rows[row] = all.at[i].rows[row] * factor->rows[row];
        add_if_new(mem, &all, &next);
      }
  return all;
}

/* Chooses the parts from `place` on, each no later in the list than the one before. */
static bool complete(arena *mem, const sum_column *target, sum_columns products,
                     const sum_column **parts, size_t place, size_t count) {
  work(mem, 1);
  if (place == count)
    return is_sum_of(target, parts, count);
  for (size_t i = 0; i < products.len; i++) {
    parts[place] = &products.at[i];
    if (complete(mem, target, (sum_columns){.at = products.at, .len = i + 1}, parts, place + 1,
                 count))
      return true;
  }
  return false;
}

const term *sum_matching(arena *mem, term_store *store, const sum_column *target,
                         sum_columns products, size_t most) {
  const sum_column **parts = NEW_ARRAY(mem, const sum_column *, most);
  for (size_t count = 1; count <= most; count++) {
    if (!complete(mem, target, products, parts, 0, count))
      continue;
    const term *sum = parts[count - 1]->term;
    while (--count)
      sum = combined(store, OP_ADD, sum, parts[count - 1]->term);
    return sum;
  }
  return NULL;
}
