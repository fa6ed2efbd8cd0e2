/* Terms for a person to read: 2*s = n^2 + n. */
#pragma once

#include "parser/print.h"

void print_infix(printer *p, const term *t);
/* A line `name := term` for each large part of a value that occurs more than once. From then on,
 * the name is printed for it. */
void print_infix_abbreviations(printer *p, const term *t, const char *indent);
/* One conjunct a line, each after `indent` and ended by a newline. */
void print_infix_lines(printer *p, const term *t, const char *indent);
/* Between bars if it would read as a formula. */
void print_infix_name(text *out, const char *name);
