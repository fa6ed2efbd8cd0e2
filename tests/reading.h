/* For C tests that start from SMT-LIB text. */
#pragma once

#include "parser/signature.h"

/* A signature with these declarations and definitions. */
signature *read_declarations(arena *mem, const char *commands);
const term *read_term(signature *s, const char *text);
