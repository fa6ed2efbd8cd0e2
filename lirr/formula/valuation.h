/* The truth of formulas at a point. */
#pragma once

#include "lirr/formula/formula.h"

/* A point, and possibly a stand-in variable for some products. With stand-ins it is a model of the
 * linear relaxation only. */
typedef struct {
  point point;
  table stand_ins; /* from monomials to variables */
} valuation;

rational valuation_of(arena *mem, const valuation *v, poly p);
bool formula_holds(arena *mem, const formula *f, const valuation *v);
/* The truth of an arithmetic literal whose polynomial has this value. */
bool literal_holds_for(arena *mem, const formula *literal, rational value);

/* A basis of the combinations of `equations` that vanish at v. */
polys equations_through(arena *mem, polys equations, const valuation *v);

/* Literals that hold and together imply f, which must hold. */
formulas formula_implicant(arena *mem, const formula *f, const valuation *v);
/* Replaces each disequality by the strict inequality that holds. */
formulas cube_take_sides(arena *mem, formulas cube, const valuation *v);
