/* Recursive functions that the script lacks, and that answers bring with them. */
#pragma once

#include "parser/term.h"

/* A group of its own. The caller gives it an `unfolding`. */
declaration *helper_new(term_store *store, const char *name, terms parameters, const sort *range);
const term *helper_call(term_store *store, const declaration *f, terms arguments);
/* f at n - 1, where n is its last parameter, and at its other parameters as they are. */
const term *helper_before(term_store *store, const declaration *f, terms parameters);
/* Defines f as `first` where its last parameter is at most 0, and as `later` elsewhere. */
void helper_count_down(term_store *store, declaration *f, const term *first, const term *later);

const term *helper_store(term_store *store, const term *array, const term *index, const term *cell);
const term *helper_larger(term_store *store, const term *a, const term *b);

/* Of b and n: b^n, and 1 for a negative n. */
const declaration *helper_power(term_store *store, const char *name, const sort *s);
/* Of two integers; never negative. */
const declaration *helper_gcd(term_store *store, const char *name);
/* Of x: whether it is 1, the base, its square and so on. The base is at least 2. */
const declaration *helper_is_power(term_store *store, const char *name, long base);
/* Of x and y: whether x is y times a power of the base, which is at least 2. */
const declaration *helper_scaled(term_store *store, const char *name, long base);

/* These take the sort (Array Int Int). The first is of an array and n: the sum of the positive
 * cells at the indices from 0 to n - 1. The second is of an array of owners and n: the array that
 * says how often each index is among the owners 1 to n. */
const declaration *helper_total(term_store *store, const char *name, const sort *s);
const declaration *helper_tally(term_store *store, const char *name, const sort *s);
/* That the array is some tally of n. So it has no negative cell, and its cells add up to n. */
const term *helper_adds_up_to(term_store *store, const declaration *tally, const term *array,
                              const term *n);
/* Whether it is a total up to a numeral; and whether helper_adds_up_to has made it, with its parts.
 */
bool helper_is_total(const term *t);
bool helper_is_adding_up(const term *t);
const declaration *helper_added_tally(const term *t);
const term *helper_added_array(const term *t);
const term *helper_added_total(const term *t);

/* `wanted`, with a number if one of `taken` has that name. */
const char *helper_name(arena *mem, declarations taken, const char *wanted);
