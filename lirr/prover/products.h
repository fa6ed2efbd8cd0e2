/* Conjunctions of polynomial literals, without Booleans, in ordinary arithmetic. This is
 * undecidable, so the answer may be UNKNOWN; the other two are exact.
 *
 * Equations come first, as in LIRR: substitute, find the equations that the inequalities and the
 * integers hide, reduce by their ideal, repeat. What remains goes to the linear solver with lemmas
 * (see lemmas.h), added where its model multiplies wrongly. */
#pragma once

#include "algebra/ideal/ideal.h"
#include "lirr/formula/formula.h"

typedef struct {
  substitution solved;
  const formula *rest; /* over the other variables; false if the cube is refuted */
  quotient ideal;      /* of the equations in `rest` */
} cube_equations;

cube_equations equations_of(arena *mem, formulas cube);
/* Linear in p, and 0 only if the cube implies p = 0. */
poly equations_reduce(arena *mem, const cube_equations *e, poly p);

/* `rounds` limits the lemmas. On SATISFIABLE, `model` has values for the numeric variables. */
satisfiability products_decide(arena *mem, formulas cube, size_t rounds, point *model);
