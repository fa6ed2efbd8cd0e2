/* Atoms over the integer readings of words, back in the operations of bit-vectors. A congruence
 * modulo 2^w is an equation of words. Any other atom is computed in a width that cannot overflow.
 */
#pragma once

#include "solver/theory/express.h"

/* For an equation, an inequality or a congruence; NULL unless all its variables stand for words. */
const term *express_word_atom(expresser *e, const formula *atom);
/* A polynomial over words of one width, as such a word; NULL if it has other variables. */
const term *express_word_poly(expresser *e, poly p);
