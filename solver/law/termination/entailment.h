/* Whether some terms imply another, as far as linear arithmetic shows it.
 *
 * It knows integers, words by their values, and datatype values by their sizes. Here `abs` of a
 * datatype value stands for its size: the number of its constructors, without those inside arrays.
 * A real is known by how many whole 1/1024ths it has. That is its value as an argument of a sum of
 * sort Int. Any other term is an unknown number or truth value. */
#pragma once

#include "parser/term.h"

/* The x of x * x, or NULL. Such a square is known to be at least the magnitude of x. */
static inline const term *term_squared(const term *t) {
  return t->op == OP_MUL && t->len == 2 && t->at[0] == t->at[1] ? t->at[0] : NULL;
}

/* The terms should be from the store. False also where the proof would be long. */
bool terms_entail(term_store *store, terms known, const term *claim);
