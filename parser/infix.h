/* Terms for a person to read: 2*s = n^2 + n. */
#pragma once

#include "parser/print.h"

void print_infix(printer *p, const term *t);
/* One conjunct a line, each after `indent` and ended by a newline. */
void print_infix_lines(printer *p, const term *t, const char *indent);
/* Between bars if it would read as a formula. */
void print_infix_name(text *out, const char *name);
