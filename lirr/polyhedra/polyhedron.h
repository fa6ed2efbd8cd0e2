/* Rational polyhedra whose dimensions are monomials. */
#pragma once

#include "algebra/polynomial/span.h"
#include "lirr/formula/formula.h"

typedef struct {
  polys zeros, nonnegatives;
} polyhedron;

polyhedron polyhedron_empty(arena *mem);
/* For the result of a function below, which has the zero 1 if it is empty. */
bool polyhedron_is_empty(const polyhedron *p);
polyhedron polyhedron_copy(arena *mem, const polyhedron *p);
/* Strict inequalities are relaxed; other kinds of literal are left out. */
polyhedron polyhedron_of_cube(arena *mem, formulas cube);
const formula *polyhedron_formula(arena *mem, const polyhedron *p);

/* Moves each inequality that can only be tight to the zeros. */
polyhedron polyhedron_expose(arena *mem, const polyhedron *p);
/* The same, with independent zeros and no inequality that the rest imply. */
polyhedron polyhedron_minimize(arena *mem, const polyhedron *p);
/* Whether q ≥ 0 throughout. */
bool polyhedron_implies(arena *mem, const polyhedron *p, poly q);

/* Keeps the dimensions that `kept` accepts, by Gauss and Fourier-Motzkin. It must accept 1. */
polyhedron polyhedron_project(arena *mem, const polyhedron *p, monomial_test *kept,
                              const void *data);
/* t·a together with (1 - t)·b. What it implies without t is what both imply. */
polyhedron polyhedron_mix(arena *mem, const polyhedron *a, const polyhedron *b, variable t);
/* The closed convex hull. */
polyhedron polyhedron_join(arena *mem, const polyhedron *a, const polyhedron *b);
