/* A Horn problem as a script in the format of CHC-COMP.
 *
 * The format has one query, which is last; several derive a new predicate. It has no constants, so
 * each becomes a further argument of every predicate, and the assumptions join every clause. */
#pragma once

#include "parser/signature.h"
#include "solver/horn/definition.h"
#include "support/text.h"

/* Each call in a body is conjoined with what `invariants` has for its predicate. */
void print_clauses(text *out, const signature *names, const problem *p, definitions invariants);
