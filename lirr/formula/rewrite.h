/* Rebuilding formulas. Shared parts stay shared. */
#pragma once

#include "lirr/formula/formula.h"

/* Replaces each literal, as it occurs. The image of a negation need not be the negated image. */
typedef const formula *literal_map(arena *mem, const formula *literal, void *data);
const formula *formula_map(arena *mem, const formula *f, literal_map *image, void *data);

/* A substitution that covers Booleans too. An integer variable must get an integer-valued image. */
typedef struct {
  substitution numbers;
  table booleans;
} rewrite;

void rewrite_rename(arena *mem, rewrite *r, variables from, variables to);
void rewrite_fix(arena *mem, rewrite *r, variable v, rational value);
const formula *formula_rewrite(arena *mem, const formula *f, const rewrite *r);

/* With the values that `x` has for some of its variables. */
const formula *formula_at_point(arena *mem, const formula *f, const point *x);
const formula *formula_rename(arena *mem, const formula *f, variables from, variables to);
/* The same, with a fresh variable for each one that is not in `from`. */
const formula *formula_instance(arena *mem, const formula *f, variables from, variables to);
const formula *formula_copy(arena *mem, const formula *f);
formulas formulas_copy(arena *mem, formulas list);
/* The one copy of f that the table has, which is made if there is none yet. */
const formula *formula_intern(arena *mem, table *copies, const formula *f);

/* Weaker: non-linear literals become true. */
const formula *formula_linear_part(arena *mem, const formula *f);
/* Less so: each product becomes a fresh variable. */
const formula *formula_relaxation(arena *mem, const formula *f);
