/* Whether each word is best read as a signed or as an unsigned integer. Any choice is sound; a good
 * one spares the conversions. The operations that a word comes to take a vote. */
#pragma once

#include "parser/term.h"

typedef struct word_signs word_signs;

const word_signs *word_signs_of(arena *mem, terms assertions);
/* `signs` may be NULL. */
bool word_is_signed(const word_signs *signs, const term *t);
bool parameter_is_signed(const word_signs *signs, const declaration *d, size_t place);
