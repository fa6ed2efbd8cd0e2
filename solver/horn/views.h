/* Views: terms over a predicate's parameters that become arguments of their own. An invariant that
 * is polynomial in the views can then speak of what polynomials cannot. */
#pragma once

#include "solver/horn/system.h"

/* For each predicate, the cells of its arrays at numerals and at parameters that the rules use as
 * indices, and the numeric constants of the script, which thus keep their value along a run. */
view_set *first_views(arena *mem, term_store *store, const problem *p, rules all);

/* These extend the views of `s`, and return NULL if they find nothing to add. */

/* "x is a power of b", where a loop multiplies x by a prime power b and some rule divides.
 */
view_set *power_views(arena *mem, term_store *store, const horn_system *s);
/* "y divides x", where a loop adds y to x, a rule takes x mod y, or y may be such a power.
 * Also x mod y itself, where a query takes it. */
view_set *divisor_views(arena *mem, term_store *store, const horn_system *s);
