/* Views for what polynomials cannot say of integers (see views.h). Each function extends the views
 * of `s`, and returns NULL if it finds nothing to add. */
#pragma once

#include "solver/horn/system.h"

/* "x is a power of b", where a loop multiplies x by an integer b > 1 and some rule divides. */
view_set *power_views(arena *mem, term_store *store, const problem *p, const horn_system *s);
/* "y divides x", where a loop adds y to x, a rule takes x mod y, or y may be such a power.
 * Also x mod y itself, where a query takes it. */
view_set *divisor_views(arena *mem, term_store *store, const horn_system *s);
