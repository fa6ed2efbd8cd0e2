/* Short equations that hold modulo a power of 2, found by trying all. Linear algebra does not find
 * those of words, whose values wrap. They are guesses. */
#pragma once

#include "solver/theory/value.h"

enum { SUM_ROWS = 64 };

/* An Int or a word, with its low bits in each of some samples. */
typedef struct {
  const term *term;
  uint64_t known; /* a bit for each row */
  uint64_t rows[SUM_ROWS];
} sum_column;

typedef VECTOR(sum_column) sum_columns;

/* An unknown value leaves the row open. */
void sum_record(arena *mem, sum_column *c, size_t row, value v);
/* The products of up to `degree` of those that have this sort, from 1 on; no two are alike. */
sum_columns sum_products(arena *mem, term_store *store, sum_columns factors, const sort *s,
                         size_t degree);
/* The shortest sum of up to `most` products that has the target's values. It must be known in at
 * least half of the target's rows. NULL if there is none. */
const term *sum_matching(arena *mem, term_store *store, const sum_column *target,
                         sum_columns products, size_t most);
