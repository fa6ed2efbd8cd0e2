/* The part of lowering that knows unknown functions: each application is a variable, and equal
 * arguments give equal results (Ackermann's reduction). */
#pragma once

#include "solver/theory/readback.h"

/* Records a leaf, or an application of an unknown function, and lowers its arguments. */
void functions_note(lowering *l, const term *t);
/* The applications of one function so far; `function` is as in function_uses. */
terms functions_uses(const lowering *l, const void *function);
/* Compares new applications with the earlier ones, up to a limit. */
void functions_compare(lowering *l);
/* Pairs of applications that were not compared, and that the model gets wrong. */
terms functions_violated(value_reader *r);
void functions_compare_pairs(lowering *l, terms pairs);
