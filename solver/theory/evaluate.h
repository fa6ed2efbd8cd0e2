/* Exact evaluation of terms. It shares no arithmetic encoding with lowering, so it can judge what
 * the solvers find.
 *
 * A value that is known holds however the unknown parts turn out: foreign operations, a recursion
 * that goes on too long, a quantifier that is not settled, and whatever the assignment leaves open,
 * such as a division by zero or a selector on the wrong constructor. */
#pragma once

#include "solver/theory/value.h"

typedef struct function_entry {
  const term *use; /* a selector may be used at several sorts */
  const value *arguments;
  value result;
  const struct function_entry *next;
} function_entry;

typedef struct {
  table leaves;      /* from variables and constants to values */
  table functions;   /* from declarations and zero_division to lists of entries; the first match
                        counts */
  table definitions; /* from further variables to terms, without a cycle */
  bool total;        /* what is missing has its sort's default value, instead of being unknown */
} assignment;

void assignment_set(arena *mem, assignment *a, const term *leaf, value v);

/* Remembers what it has evaluated. */
typedef struct evaluator {
  arena *mem;
  const assignment *assignment;
  /* Optional: the truth of a quantifier that its witness does not settle. */
  value (*settle)(struct evaluator *e, const term *quantifier);
  table done;
  struct evaluator *outer; /* around the body of a recursive function or a lambda */
  size_t depth, calls;
  size_t deepest; /* optional: recursion that goes on longer has no value */
  table past_calls;
} evaluator;

value evaluate(evaluator *e, const term *t);
bool evaluates_to_true(evaluator *e, const term *t);
