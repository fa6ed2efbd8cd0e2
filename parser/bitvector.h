/* The sort rules of bit-vectors. Their terms are checked and kept, but not interpreted. */
#pragma once

#include "parser/builtin.h"

enum { BITVECTOR_MAX_WIDTH = 1 << 24 };

const sort *bitvector_sort(term_store *store, size_t width, position where);
const term *bitvector_literal(term_store *store, const sexpr *bits);
/* The name of the theory's i-th function without indices, or NULL past the last. */
const char *bitvector_function(size_t i);
const term *bitvector_apply(application *call);
const term *bitvector_apply_indexed(const sexpr *head, application *call);
