/* Exact evaluation of terms. It shares no arithmetic encoding with lowering, so it can judge what
 * the solvers find.
 *
 * A value that is known holds however the unknown parts turn out: operations on bit-vectors and
 * datatypes, a quantifier that its witness does not settle, and whatever the assignment leaves
 * open, such as a division by zero. */
#pragma once

#include "solver/theory/value.h"

typedef struct function_entry {
  const value *arguments;
  value result;
  const struct function_entry *next;
} function_entry;

typedef struct {
  table leaves;    /* from variables and constants to values */
  table functions; /* from declarations and zero_division to lists of entries; the first match
                      counts */
  bool total;      /* what is missing has its sort's default value, instead of being unknown */
} assignment;

void assignment_set(arena *mem, assignment *a, const term *leaf, value v);

/* Remembers what it has evaluated. */
typedef struct {
  arena *mem;
  const assignment *assignment;
  table done;
} evaluator;

value evaluate(evaluator *e, const term *t);
bool evaluates_to_true(evaluator *e, const term *t);
