/* The syntax and sort rules of bit-vectors: QF_BV of SMT-LIB 2.7, its conversions, and z3's
 * additions. Each function is written with the word_operations of term.h. */
#pragma once

#include "parser/builtin.h"
#include "support/text.h"

enum { BITVECTOR_MAX_WIDTH = 1 << 24 };

const sort *bitvector_sort(term_store *store, size_t width, position where);
const term *bitvector_literal(arena *scratch, term_store *store, const sexpr *bits);
/* The name of the theory's i-th function without indices, or NULL past the last. */
const char *bitvector_function(size_t i);
const term *bitvector_apply(application *call);
const term *bitvector_apply_indexed(const sexpr *head, application *call);

/* These build terms without checking sorts. */
const term *word_unary(term_store *store, word_operation kind, const term *a);
const term *word_binary(term_store *store, word_operation kind, const term *a, const term *b);
const term *word_extract(term_store *store, const term *a, size_t low, size_t width);
/* Extends or truncates. */
const term *word_resize(term_store *store, const term *a, size_t width, bool is_signed);
const term *word_from_int(term_store *store, const term *n, size_t width);
/* The word as an Int, in two's complement if it is signed. */
const term *word_to_int(term_store *store, const term *a, bool is_signed);
/* The word that word_to_int has made `t` from, or NULL. */
const term *word_under_int(const term *t, bool *is_signed);

/* A literal, or the function of an operation. */
void print_word_function(text *out, const term *t);
/* The number that a literal is in two's complement. */
void print_signed_value(text *out, const term *t);
