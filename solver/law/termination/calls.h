/* The calls that the evaluation of a term makes. An `ite` evaluates one of its branches. `and`,
 * `or` and `=>` go from left to right, and stop once their value is known. */
#pragma once

#include "parser/term.h"

typedef struct {
  const term *application; /* of a recursive function */
  terms conditions;        /* it is evaluated only where they hold; the innermost is first */
  bool is_under_binder;    /* then it is evaluated for all values of the bound variables */
} guarded_call;

typedef VECTOR(guarded_call) guarded_calls;

/* A call that is reached in several ways is listed for each. All is in the store's arena. */
guarded_calls calls_in(term_store *store, const term *t);
/* The function, and all that it calls, directly or not. That of a callee is smaller, unless the
 * callee calls the function in turn. */
declarations calls_closure(arena *mem, const declaration *f);
/* The function, and those that it calls and that call it. */
declarations calls_component(arena *mem, const declaration *f);
