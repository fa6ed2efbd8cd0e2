/* Whether some terms imply another, as far as linear arithmetic shows it.
 *
 * It knows integers, words by their values, and datatype values by their sizes. Here `abs` of a
 * datatype value stands for its size: the number of its constructors, without those inside arrays.
 * Any other term is an unknown number or truth value. */
#pragma once

#include "parser/term.h"

/* The terms should be from the store. False also where the proof would be long. */
bool terms_entail(term_store *store, terms known, const term *claim);
