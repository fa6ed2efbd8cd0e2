/* Making a formula shorter, where it need not stay equivalent.
 *
 * Parts of conjunctions and disjunctions are dropped, what two parts share is factored out, and two
 * cases are replaced by one that holds both. That last step turns a list of values into the
 * interval, stride or equation that they make up. */
#pragma once

#include "lirr/formula/formula.h"

typedef enum { CHANGE_EQUIVALENT, CHANGE_WEAKER, CHANGE_STRONGER } formula_change;

/* Whether the candidate may take the place of the last one that was accepted. */
typedef bool shrink_judge(arena *mem, const formula *candidate, formula_change change, void *data);

/* One pass over f, whose results go to the judge. So a caller may cut it short at any time. */
void formula_shrink(arena *mem, const formula *f, shrink_judge *accept, void *data);
/* The number of literals that it is written with. */
size_t formula_length(arena *mem, const formula *f);
