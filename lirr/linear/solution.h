/* The last steps to a model: a number for each variable, such that the disequalities hold and the
 * integers are whole. Where the simplex's solution fails at that, the search gets a case split. */
#pragma once

#include "lirr/linear/arithmetic.h"

typedef struct {
  literals assumptions;
  /* It gives up after so many cuts between integers. With none, integers may be fractional. */
  size_t most_branches;
  polys *branches; /* if set, each branch on p ≥ 0 or p ≤ -1 adds p to it */
} linear_question;

/* On SATISFIABLE, `solution` receives a value for each numeric variable. */
satisfiability solution_find(arena *mem, arithmetic *a, linear_question q, point *solution);
