/* Concrete values of terms. */
#pragma once

#include "algebra/polynomial/rational.h"
#include "solver/theory/data/sorts.h"

/* Booleans are 0 and 1, and a bit-vector is its unsigned number. A datatype's value has the place
 * of its constructor, and fields. The values of a declared sort, and plain strings, are numbered.
 * Any other sort has one known value, 0. */
typedef struct {
  bool known;
  rational number;
  const struct value_parts *parts;
} value;

/* The fields of a datatype's value. Or an array: the index and element of the latest store, and the
 * array before it; the oldest has one part, which fills all other cells. */
typedef struct value_parts {
  const arena *home;
  const struct value_parts *older;
  size_t cells; /* of an array, as sort_size counts its indices */
  bool is_array;
  size_t len;
  value at[];
} value_parts;

static inline value value_of_number(rational n) { return (value){.known = true, .number = n}; }
static inline value value_of_bool(bool b) { return value_of_number(rational_of(b)); }
static inline bool value_is(value v, bool truth) {
  return v.known && rational_is_zero(v.number) != truth;
}

/* The value of a string of printable ASCII without a backslash; unknown for other foreign terms. */
value value_of_foreign(arena *mem, const term *t);
/* A value of a sort without parts, for a number that lowering gave it. */
value value_of_code(arena *mem, const sort *s, rational code);
/* Some small value of the sort. */
value value_default(arena *mem, const sort *s);
/* With small numbers, and with constructors chosen at random down to `depth`. */
value value_random(arena *mem, const sort *s, size_t depth, uint64_t *seed);
/* The n-th value of a sort whose size is known and above n. */
value value_nth(arena *mem, const sort *s, size_t n);
/* So many values of a sort are worth listing one by one. */
enum { FEW_VALUES = 256 };
value value_construct(arena *mem, size_t constructor, const value *fields, size_t count);
value value_constant_array(arena *mem, const sort *array, value element);
value value_store(arena *mem, value array, value index, value element);
value value_select(arena *mem, value array, value index);
typedef VECTOR(value) value_list;
/* Of a known array: the indices that are stored to, latest first, and what the other cells hold. */
value_list value_stored_indices(arena *mem, value array);
value value_filling(value array);
/* A Boolean value. */
value value_equal(arena *mem, value a, value b);
/* Parts that live at least as long as `mem` are shared. */
value value_copy(arena *mem, value v);

const term *term_of_number(term_store *store, rational n, const sort *s);
/* NULL if some part of the value is unknown. */
const term *term_of_value(term_store *store, value v, const sort *s);

/* A name for the unspecified function that `/`, `div` or `mod` is where the divisor is zero. */
const void *zero_division(operation op);
