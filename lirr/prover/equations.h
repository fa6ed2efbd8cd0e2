/* The equations of a cube of polynomial literals, as in LIRR: substitute, reduce by the ideal of
 * the rest, find the equations that the inequalities and the integers hide, and repeat. */
#pragma once

#include "algebra/ideal/ideal.h"
#include "lirr/prover/record.h"

typedef struct {
  substitution solved;
  const formula *rest; /* over the other variables; false if the cube is refuted */
  quotient ideal;      /* of the equations in `rest` */
  formulas hidden;     /* the equations that the cube implies and did not state */
} cube_equations;

/* The record is optional, here and below. */
cube_equations equations_of(arena *mem, formulas cube, record *r);
/* Linear in p, and 0 only if the cube implies p = 0. */
poly equations_reduce(arena *mem, const cube_equations *e, poly p);
/* What a linear solver should know: the remaining literals, each also in its normal form, and a
 * basis of the ideal. */
const formula *equations_relaxation(arena *mem, const cube_equations *e, record *r);
