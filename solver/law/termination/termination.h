/* The one test of whether recursive definitions end. The solver, the checker and the audit use it.
 *
 * Each function claims a domain, its `ends_where`. Every call from inside a domain must stay inside
 * the callee's. And no sequence of calls may be endless, by the size-change principle (Lee, Jones
 * and Ben-Amram, POPL 2001): each way of coming back to a function, if it is repeated, must lower
 * some measure again and again while that is not negative.
 *
 * The measures are the integer parameters and their magnitudes, the values of words, the sizes of
 * datatype values, and the differences of whatever the definition compares, reals too. What a call
 * returns is an unknown value, except for a lower bound. */
#pragma once

#include "parser/term.h"

/* That the application is in its function's domain. */
const term *is_in_domain(term_store *store, const term *call);
/* Whether it can show that each of these functions ends on its domain, given that the other
 * functions that they call do. */
bool recursion_ends(arena *mem, declarations group);
/* The equations and inequalities among the conditions of the definition's calls, as far as they
 * have no variables but its parameters. */
terms guards_of(term_store *store, const declaration *f);
