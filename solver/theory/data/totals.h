/* The part of lowering that knows the totals of arrays of integers (see helper_total and
 * helper_adds_up_to). A total follows each `store`, is the same for equal arrays, and is at least
 * the sum of the distinct cells that are read.
 *
 * An array adds up to n if its positive cells do, and its negative ones add up to 0. Where one of
 * these sums is infinite, any number that is large enough can stand for it: a formula has only so
 * many terms, and a store changes the sum by a finite amount. */
#pragma once

#include "solver/theory/lower.h"

/* These take a term for which helper_is_total, or helper_is_adding_up. */
poly totals_number(lowering *l, const term *t);
const formula *totals_formula(lowering *l, const term *t);
/* Adds the side conditions that the equations and reads so far call for. */
void totals_instantiate(lowering *l);
