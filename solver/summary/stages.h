/* The state after n iterations of a loop with phases and periods, after Wang and Lin, "Solving
 * Conditional Linear Recurrences for Program Verification: The Periodic Case" (OOPSLA 2023).
 *
 * A run of a flat loop visits its cycles in order. In each it walks to the first piece, goes round
 * some number of times, and walks part of one more round. Each such stage repeats one solvable map,
 * for a count that follows from the state at which it starts. */
#pragma once

#include "algebra/solvable/closed_form.h"
#include "solver/summary/operator.h"

typedef struct {
  const formula *condition;
  poly value;
} choice;

/* A name for the value of the first choice whose condition holds, or else for `value`. It may use
 * the pre-state, n, and earlier names. If it is an integer, all coefficients are integers. */
typedef struct {
  variable name;
  VECTOR(choice) choices;
  poly value;
  poly divisor;            /* unless 0, `value` is divided by it and rounded down */
  const closed_form *form; /* optional: `value` has its coordinates, and its counter is a name */
  bool is_count;
} binding;

typedef VECTOR(binding) bindings;

typedef struct {
  bindings bindings;
  variables post; /* some of the post-state */
  polys values;   /* one for each; a Boolean is 1 or 0 */
} staged_form;

/* For those of `wanted`, which are of the post-state, that it can follow: perhaps none. */
staged_form staged_form_of(arena *mem, const relation *body, variable n, variables wanted);
