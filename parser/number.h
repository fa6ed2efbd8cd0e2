/* Numerals and decimals, from text to terms and back. */
#pragma once

#include "parser/term.h"
#include "support/text.h"

enum { NUMBER_MAX_DIGITS = 1000000 };

/* Whether a symbol is z3's way to write a negative number: -1 or -0.5. */
bool is_negative_number(const char *name);
/* An Int for a numeral, a Real for a decimal; either may have a minus sign. */
const term *number_from_text(arena *scratch, term_store *store, const char *digits, position where);
/* In the standard's strict form: 3, (- 3), 3.0, (/ 1.0 3.0). */
void print_number(text *out, mpq_srcptr value, const sort *s);
void print_magnitude(text *out, mpz_srcptr n);
