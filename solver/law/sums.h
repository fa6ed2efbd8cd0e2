/* The sum of a term over the first cells of an array. A count, a weighted sum and the sum of one
 * field are choices of that term, and a range of cells is the difference of two such sums. */
#pragma once

#include "parser/term.h"

/* `cell`, `index` and `others` are variables, and `body` is an Int term over them. */
typedef struct {
  const term *cell, *index;
  terms others;
  const term *body;
} addend;

/* The helper f(a, others..., n): the sum of the addend over the cells of `a` from 0 to n - 1.
 * `array` is (Array Int S) for any S. It has the library's laws unless the body has a binder or an
 * unknown function. */
const declaration *sum_define(term_store *store, const char *name, const sort *array, addend t);
