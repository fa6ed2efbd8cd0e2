/* A guess at a set of states: the tightest description, of a fixed form, of the states that it has
 * been shown. It only ever weakens, and can do so only finitely often.
 *
 * The states are split into phases by the truth of some guards. A phase
 * knows the affine lattice of its states (equations and congruences), a bound for each of some
 * terms, and which of some formulas all its states satisfy.
 *
 * The equations are the domain of Karr (1976), and the congruences that of Granger (1991). */
#pragma once

#include "lirr/formula/valuation.h"

typedef struct {
  variables arguments;
  polys terms;          /* to bound from below */
  rationals thresholds; /* ascending: where a bound that keeps falling comes to rest */
  formulas candidates;
  formulas guards; /* with none there is a single phase */
} shape_form;

typedef struct shape shape;

shape *shape_new(arena *mem, const shape_form *form);
/* `values` are those of the arguments. Returns whether the shape weakened. */
bool shape_add(shape *s, const rational *values);
/* Ends a batch of states, and widens with thresholds: a bound that has fallen in several batches is
 * lowered to the next threshold, or dropped if there is none. */
void shape_widen(shape *s);
/* False until it has seen a state. */
const formula *shape_formula(shape *s);
/* The same as a list of small lemmas. */
formulas shape_lemmas(arena *mem, const shape *s);

/* The congruences among the integers in `kept` that f implies, beyond its equations. Products are
 * taken as unknown numbers. */
formulas formula_congruences(arena *mem, const formula *f, variables kept);
