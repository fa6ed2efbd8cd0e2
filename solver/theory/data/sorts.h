/* What the theories need to know of datatypes and array sorts. */
#pragma once

#include "parser/term.h"

/* Arrays and datatypes, whose values have parts. */
static inline bool sort_is_compound(const sort *s) {
  return s->kind == SORT_ARRAY || sort_is_datatype(s);
}
static inline bool sort_is_arithmetic(const sort *s) {
  return s == &bool_sort || sort_is_numeric(s);
}

/* Whether a value of this datatype may have another of the same sort inside. */
bool sort_is_recursive(arena *mem, const sort *s);
/* How many values it has: NONE for more than a billion, and 0 if that is not known, as for a
 * declared sort. */
size_t sort_size(arena *mem, const sort *s);
const sort *field_sort(term_store *store, const sort *s, size_t constructor, size_t field);

/* The place of a term's constructor in its sort. */
size_t constructor_place(const term *construction);
