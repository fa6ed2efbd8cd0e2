/* The sorts and functions of strings, sequences and floating point. Their terms are read and kept
 * by name, so that a program which carries them can still be proved. Only the sort of each result
 * is worked out. */
#pragma once

#include "parser/builtin.h"

/* These return NULL for a name that the theories lack. */
const sort *foreign_sort(term_store *store, const char *name, sorts arguments);
/* For (_ name index...). */
const sort *foreign_indexed_sort(arena *mem, term_store *store, const sexpr *e);
/* `head` is a symbol or an indexed name. `ascribed` is the sort that `as` gives, or NULL. */
const term *foreign_apply(const sexpr *head, application *call, const sort *ascribed);

const term *string_literal(term_store *store, const char *content);
bool sort_is_string(const sort *s);
/* Whether its name is followed by two indices, which are packed in `number`. */
bool sort_is_floating(const sort *s);
enum { FLOATING_INDEX_BITS = 24 };
