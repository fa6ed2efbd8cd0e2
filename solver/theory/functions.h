/* The part of lowering that knows unknown functions: each application is a variable, and equal
 * arguments give equal results (Ackermann's reduction). */
#pragma once

#include "solver/theory/lower.h"

/* Records a leaf, or an application of an unknown function, and lowers its arguments. */
void functions_note(lowering *l, const term *t);
/* The applications of one function so far; `function` is as in function_uses. */
terms functions_uses(const lowering *l, const void *function);
/* Compares new applications with the earlier ones, up to a limit. */
void functions_compare(lowering *l);
/* The comparisons that were left out and that the model violates; NULL if there are none. */
const formula *lower_refine(lowering *l, const valuation *model);
