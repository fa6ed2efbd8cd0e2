/* A loop's body as a map that is a polynomial on each of some disjoint pieces of the state space,
 * cut so finely that every cycle among the pieces is simple: a flat loop. */
#pragma once

#include "algebra/solvable/closed_form.h"
#include "solver/horn/forest.h"
#include "solver/summary/operator.h"

typedef struct {
  formulas guard; /* inequalities and congruences */
  polys next;
  indices successors; /* has each piece that can follow */
} piece;

typedef struct {
  variables state;
  VECTOR(piece) pieces;
} piecewise_map;

/* The body's state must be numeric. Each of its steps starts in one piece, and follows that map.
 * Returns 0, or a variable of the pre-state that stands in the way. It unwinds at too many pieces.
 */
variable pieces_of(arena *mem, const relation *body, piecewise_map *result);

/* The cycles, and the pieces that are on none, in the order in which a run can meet them. */
index_sets pieces_components(arena *mem, const piecewise_map *m);

/* Returns 0, or a variable whose iterates have no closed form in its own domain. The coordinates
 * of powers of an algebraic integer are integer variables. */
variable solve_map(arena *mem, variables state, polys next, closed_form *result);

/* The literals at the state `values`. */
formulas cube_at(arena *mem, formulas cube, variables state, polys values);
/* The literals that the context leaves open. */
formulas not_implied(arena *mem, const formula *context, formulas cube);
