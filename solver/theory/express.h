/* From polynomials and formulas back to terms that a person can read and any solver accepts:
 * coprime integer coefficients, no negative ones, and conversions only where sorts mix. */
#pragma once

#include "lirr/formula/formula.h"
#include "parser/term.h"

typedef struct {
  arena *mem;
  term_store *store;
  table names; /* from variables to terms */
  table post;  /* summands with one of these variables go on the left */
  table done;
} expresser;

void express_name(expresser *e, variables these, terms as);

/* p has integer coefficients. The term is an Int unless some variable's term is Real. */
const term *express_poly(expresser *e, poly p);
/* The same for any coefficients, in Real if they are not integers or if `in` says so. */
const term *express_number(expresser *e, poly p, const sort *in);
/* p has an integer value, although its coefficients may be fractions. If some variable's term is
 * Real, so is the result, and it is of no use. */
const term *express_integer(expresser *e, poly p);
const term *express_ideal(expresser *e, polys ideal);
const term *express_nonnegative(expresser *e, poly p);
/* Variables without a name are bound by `exists`. */
const term *express_formula(expresser *e, const formula *f);

/* The summands in the order in which a person would write them. */
summands express_order(expresser *e, poly p);
/* Splits p into left - right, or into right - left if it returns true. */
bool express_sides(expresser *e, poly p, poly *left, poly *right);
