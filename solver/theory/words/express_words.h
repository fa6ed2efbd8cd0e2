/* Atoms over the integer readings of words, back in the operations of bit-vectors. A congruence
 * modulo 2^w is an equation of words. Any other atom is computed in a width that cannot overflow.
 */
#pragma once

#include "solver/theory/express.h"

/* For an equation, an inequality or a congruence; NULL unless all its variables stand for words. */
const term *express_word_atom(expresser *e, const formula *atom);
/* A polynomial over words of one width, as such a word; NULL if it has other variables. */
const term *express_word_poly(expresser *e, poly p);
/* That `after`, which is over words, equals `next` modulo 2^width. In `next`, the coefficient of
 * each product of words must be an integer, which may depend on other integers. NULL if it has a
 * real. */
const term *express_word_update(expresser *e, poly after, poly next, size_t width);

/* That each of these variables which stands for a word is in the range of that word. */
const formula *express_word_ranges(const expresser *e, variables these);
/* f without the inequalities that could only be written in far wider words. A convex hull makes
 * those out of the words' ranges, and they tell a reader nothing. */
const formula *express_word_weakened(expresser *e, const formula *f);
