/* An incremental solver for linear arithmetic over the integers and reals. Each product is a
 * variable of its own, so UNSATISFIABLE is true of polynomial formulas as well. It keeps no
 * reference to the formulas that it is given. It must not be used again once a limit has unwound
 * one of its calls. */
#pragma once

#include "lirr/formula/valuation.h"

typedef struct linear_solver linear_solver;

/* With `integral_products`, a product of integers is an integer. LIRR does not know that. */
linear_solver *linear_new(arena *mem, bool integral_products);
void linear_assert(linear_solver *s, const formula *f);
/* From now on it may ignore an asserted disjunction of literals. */
void linear_forget(linear_solver *s, const formula *clause);

/* UNKNOWN only if branching on integers does not end soon. */
satisfiability linear_check(linear_solver *s, formulas assumptions);
satisfiability linear_check_within(linear_solver *s, formulas assumptions, size_t branches);
/* Whether linear_check refutes that one assumption. */
bool linear_refutes(linear_solver *s, const formula *assumption);
/* Never branches, so the model may give an integer variable a fractional value. */
bool linear_relax(linear_solver *s, formulas assumptions);
/* Branches for as long as it takes. */
bool linear_decide(linear_solver *s, formulas assumptions);

/* These are valid until the next check. */
const valuation *linear_model(const linear_solver *s);
formulas linear_core(const linear_solver *s);
/* After UNSATISFIABLE: Farkas combinations of assumed inequalities that the refutation used. */
formulas linear_farkas_combinations(const linear_solver *s);
void linear_keep_farkas_combinations(linear_solver *s);
/* From now on, each branch on p ≥ 0 or p ≤ -1 adds p to the list. It has stand-ins for products. */
void linear_keep_branches(linear_solver *s, polys *branches);

/* Every product that the solver has met. */
monomials linear_products(const linear_solver *s);

/* A basis of the equations among `dimensions` and 1 that hold in all models; there must be one.
 * With `complete` off, equations that are hard to prove are left out. */
polys linear_affine_hull(arena *mem, linear_solver *s, polys dimensions, bool complete);
