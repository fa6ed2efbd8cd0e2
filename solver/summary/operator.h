/* Loop operators: from a loop's body to a relation that holds after any number of iterations.
 *
 * The equations are the operator of Section 6 of the paper; Section 6.1 combines it with others. */
#pragma once

#include "algebra/solvable/transition.h"
#include "lirr/formula/formula.h"

/* The formula's other variables are existential. */
typedef struct {
  variables pre, post;
  const formula *formula;
  rationals moduli; /* at which something in it wraps, in descending order */
} relation;

typedef struct {
  size_t degree;   /* of simulations; 0 for no ideal, and linear inequalities only */
  size_t at_least; /* iterations */
  bool ultimate, inequalities, refine, multipliers;
  bool thorough; /* the inequalities also have sums, periods, and all that drift.h finds */
  bool coupled;  /* multipliers are also sought among the eigenvalues of the Jacobian matrix */
  bool modular;  /* integer `mod` is a wrap; this is for whoever lowers the body */
  /* For proofs: the ticks that each part may take before it is given up, which makes the summary
   * weaker. Inequalities then come from convex hulls. 0 asks for the exact operators. */
  uint64_t budget;
} loop_operator;

/* The conjunction of its parts. All zeros is true. */
typedef struct {
  polys ideal;
  formulas congruences; /* of words */
  const formula *rest;  /* optional: inequalities and phases */
  /* Optional: bounds that are printed in the place of `rest`, if they say as much. */
  const formula *without_phases;
  bool has_phases;
  bool is_solvable; /* the body is a solvable map, so no other reflection has more equations */
} summary;

summary loop_summary(arena *mem, const relation *body, const loop_operator *op);
/* Without its equations. */
summary loop_bounds(arena *mem, const relation *body, const loop_operator *op);
const formula *summary_beyond_ideal(arena *mem, summary s);
const formula *summary_formula(arena *mem, summary s);

/* A body with a new variable for the change of each of its numbers. */
typedef struct {
  variables pre, changes;
  polys differences; /* X' - X */
  const formula *steps;
} increments;
increments relation_increments(arena *mem, const relation *body);

/* Whether a generator of the ideal says that the state variable at `place` does not change. */
bool relation_keeps(arena *mem, const relation *body, polys ideal, size_t place);
/* Over the numeric variables. */
transition_ideal relation_ideal(arena *mem, const relation *body);
/* A copy of `formula`, which has the variables of `shape`, between other states. */
const formula *relation_between(arena *mem, const relation *shape, const formula *f, variables from,
                                variables to);
