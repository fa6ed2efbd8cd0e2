/* Recursive functions that the script lacks, and that answers bring with them. */
#pragma once

#include "parser/term.h"

/* A group of its own. The caller gives it an `unfolding`. */
declaration *helper_new(term_store *store, const char *name, terms parameters, const sort *range);
static inline bool helper_is_one(const declaration *f) { return f->group.len && !f->ends_where; }
const term *helper_call(term_store *store, const declaration *f, terms arguments);
/* f at n - 1, where n is its last parameter, and at its other parameters as they are. */
const term *helper_before(term_store *store, const declaration *f, terms parameters);
/* Defines f as `first` where its last parameter is at most 0, and as `later` elsewhere. */
void helper_count_down(term_store *store, declaration *f, const term *first, const term *later);

const term *helper_larger(term_store *store, const term *a, const term *b);

/* `wanted`, with a number if one of `taken` has that name. */
const char *helper_name(arena *mem, declarations taken, const char *wanted);
