/* Homomorphisms of polynomial rings: a substitution sends some variables to polynomials, a point
 * sends all of them to numbers. */
#pragma once

#include "algebra/polynomial/poly.h"

/* Simultaneous. All zeros is the identity. */
typedef struct {
  table images;
  variables domain;
} substitution;

void substitution_set(arena *mem, substitution *s, variable v, poly image);
const poly *substitution_get(const substitution *s, variable v);
/* Makes `s` the composition: first itself, then `next`, whose domain must be disjoint. */
void substitution_then(arena *mem, substitution *s, const substitution *next);
substitution substitution_of(arena *mem, variables from, polys to);
substitution substitution_renaming(arena *mem, variables from, variables to);

/* The result is p itself if the substitution leaves its variables alone. */
poly poly_substitute(arena *mem, poly p, const substitution *s);
polys polys_substitute(arena *mem, polys list, const substitution *s);
polys polys_rename(arena *mem, polys list, variables from, variables to);
poly poly_replace(arena *mem, poly p, variable v, poly image);
/* With a variable for each product. `names` has those so far, and gains the new ones. They are
 * real, but with `keeps_integers` a product of integers gets an integer. */
poly poly_linearize(arena *mem, poly p, table *names, bool keeps_integers);

/* A variable without a value counts as 0. Booleans are 0 and 1. */
typedef struct {
  table places;
  VECTOR(rational) values;
} point;

void point_set(arena *mem, point *x, variable v, rational value);
bool point_has(const point *x, variable v);
rational point_get(const point *x, variable v);
/* The values of `of`, copied to `mem`. */
const rational *point_read(arena *mem, const point *x, variables of);
void point_write(arena *mem, point *x, variables of, const rational *values);

rational monomial_evaluate(arena *mem, const monomial *m, const point *x);
rational poly_evaluate(arena *mem, poly p, const point *x);
