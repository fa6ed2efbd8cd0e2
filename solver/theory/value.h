/* Concrete values of terms. */
#pragma once

#include "algebra/polynomial/rational.h"
#include "parser/term.h"

/* Booleans are 0 and 1, a bit-vector is its number, and a datatype's constructor without fields is
 * its place. A declared sort without such a constructor has one known value, and no name for it.
 * Other values of datatypes are not known. */
typedef struct {
  bool known;
  rational number;
  const struct array_value *array;
} value;

/* The latest store, then the older ones. The last node has no index, and holds all other cells. */
typedef struct array_value {
  value index, element;
  const struct array_value *older;
} array_value;

static inline value value_of_number(rational n) { return (value){.known = true, .number = n}; }
static inline value value_of_bool(bool b) { return value_of_number(rational_of(b)); }

/* The value of a bit-vector literal or of a constructor without fields; otherwise unknown. */
value value_of_literal(arena *mem, const term *t);
/* A value of the sort, for a code that lowering gave it. Code 0 gives the sort's default. */
value value_of_code(arena *mem, const sort *s, rational code);

value value_constant_array(arena *mem, value element);
value value_store(arena *mem, value array, value index, value element);
value value_select(arena *mem, value array, value index, const sort *index_sort);
/* A Boolean value. */
value value_equal(arena *mem, value a, value b, const sort *s);
value value_copy(arena *mem, value v);

const term *term_of_number(term_store *store, rational n, const sort *s);
/* An unknown value gives some term of the sort. */
const term *term_of_value(term_store *store, value v, const sort *s);

/* A name for the unspecified function that `/`, `div` or `mod` is where the divisor is zero. */
const void *zero_division(operation op);
