/* Feasibility of bounds on linear forms, exactly: the incremental simplex of Dutertre and de Moura
 * (2006). Strict bounds use an infinitesimal. Each monomial is a dimension of its own, and
 * integrality is left to the caller. A sum gets a row when it is first bounded, and loses it if a
 * pivot finds it without bounds. */
#pragma once

#include "algebra/polynomial/poly.h"

typedef struct simplex simplex;

/* column ≥ value + offset·ε, or ≤ if `upper`. The value must outlive the bound. */
typedef struct {
  size_t column;
  bool upper;
  int offset;
  rational value;
} bound;

/* In a conflict, the bounds times the absolute values of their weights add up to a contradiction.
 */
typedef struct {
  size_t reason;
  rational weight;
} farkas_term;

typedef VECTOR(farkas_term) farkas_terms;

simplex *simplex_new(arena *mem);
/* The column of a polynomial in normal form without a constant. It is made if need be. */
size_t simplex_column(simplex *s, poly form);
/* The columns that have a bound, and those of their monomials, in ascending order. */
indices simplex_columns_in_use(arena *mem, const simplex *s);
poly simplex_form(const simplex *s, size_t column);
/* p ≥ 0, or p > 0, as a bound on a column, which is made if need be. p is not constant. */
bound simplex_bound_for(arena *mem, simplex *s, poly p, bool strict);

/* Both are false on a conflict. */
bool simplex_assert(simplex *s, bound b, size_t reason);
bool simplex_check(simplex *s);
/* Valid until the next call that changes the simplex. */
farkas_terms simplex_conflict(const simplex *s);

size_t simplex_mark(const simplex *s);
/* Withdraws the bounds asserted since the mark. */
void simplex_restore(simplex *s, size_t mark);

/* The tightest bound on one side, or NULL. */
const bound *simplex_bound(const simplex *s, size_t column, bool upper);
/* The sign of the column's current value minus that one. */
int simplex_compare(simplex *s, size_t column, rational value);
/* A value of ε for which the current solution keeps every bound. */
rational simplex_epsilon(arena *mem, const simplex *s);
/* Of a column that is in use. */
rational simplex_value(arena *mem, const simplex *s, size_t column, rational epsilon);
