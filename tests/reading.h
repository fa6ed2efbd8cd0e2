/* For C tests that start from SMT-LIB text. */
#pragma once

#include "parser/signature.h"
#include "solver/theory/lower.h"

/* A signature with these declarations and definitions. */
signature *read_declarations(arena *mem, const char *commands);
const term *read_term(signature *s, const char *text);
/* Whether the lowered terms have a model. No definitions are used, so nothing is simplified away.
 */
bool lowering_admits(arena *mem, lowering setup, terms facts);
