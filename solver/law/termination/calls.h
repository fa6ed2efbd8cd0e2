/* The calls that the evaluation of a term makes. An `ite` evaluates one of its branches. `and`,
 * `or` and `=>` go from left to right, and stop once their value is known. */
#pragma once

#include "parser/term.h"

typedef struct {
  const term *application; /* of a recursive function */
  terms conditions;        /* under which it is evaluated */
  bool is_under_binder;    /* then it is evaluated for all values of the bound variables */
} guarded_call;

typedef VECTOR(guarded_call) guarded_calls;

/* A call that is reached in several ways is listed for each. All is in the store's arena. */
guarded_calls calls_in(term_store *store, const term *t);
