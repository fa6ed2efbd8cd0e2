/* Formulas as clauses over linear atoms. A product becomes a variable of its own, and a congruence
 * an equation about a remainder.
 *
 * A compound formula and its negation share a variable of the search, which formulas with the same
 * parts share too. Each of its literals gets clauses only when it is used (Plaisted and Greenbaum,
 * 1986). */
#pragma once

#include "lirr/linear/atoms.h"

typedef struct {
  variable variable;
  literal literal;
} flag;

typedef struct {
  arena *mem, *scratch;
  atoms *atoms;
  bool integral_products;
  VECTOR(flag) flags;
  monomials products;
  table *stand_ins; /* from products to variables */
  table flag_places, gates, remainders;
  table named, defined; /* in `scratch`: the formulas since encoding_begin */
} encoding;

/* Undoes the search, and lets go of the formulas given so far. */
void encoding_begin(encoding *e);
/* A literal that implies f. The caller must assume it at once: the search may drop the clauses of a
 * literal that nothing needs, which then implies nothing. */
literal encoding_literal(encoding *e, const formula *f);
void encoding_assert(encoding *e, const formula *f);
/* Lets the search drop the clause that asserting a disjunction of literals gave it. */
void encoding_forget(encoding *e, const formula *f);
