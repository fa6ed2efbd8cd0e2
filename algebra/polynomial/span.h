/* Linear algebra on polynomials, taken as sparse vectors whose dimensions are monomials.
 *
 * Each vector may carry a label, another polynomial that goes through the same row operations.
 * With distinct variables as labels they record coordinates; with preimages, a kernel. */
#pragma once

#include "algebra/polynomial/poly.h"

typedef struct {
  poly vector, label;
} labelled;

/* All zeros is the zero space. */
typedef struct {
  VECTOR(labelled) rows; /* monic, with distinct leading monomials */
  table pivots;
} span;

/* Subtracts rows until none of their leading monomials is left. */
labelled span_reduce(arena *mem, const span *s, labelled v);
/* Adds the vector, and returns what reduction left of it: 0 if it was in the span already. */
labelled span_add_labelled(arena *mem, span *s, labelled v);
/* True if the span grew. */
bool span_add(arena *mem, span *s, poly vector);
poly span_remainder(arena *mem, const span *s, poly vector);
span span_of(arena *mem, polys vectors);

/* The canonical basis of the span of `vectors`: reduced echelon form, in ascending order. */
polys echelon_basis(arena *mem, polys vectors);

/* The canonical basis of the combinations of `sources` whose same combination of `images` is 0. */
polys kernel(arena *mem, polys sources, polys images);

/* The subspace of span(vectors) that has only monomials that `allowed` accepts. */
typedef bool monomial_test(const monomial *m, const void *data);
polys subspace_over(arena *mem, polys vectors, monomial_test *allowed, const void *data);
/* The summands that `test` accepts, or rejects. */
poly poly_select(arena *mem, poly p, monomial_test *test, const void *data, bool accepted);
/* Two monomial_tests whose data is a set of variables. */
bool is_over_set(const monomial *m, const void *set);
bool is_without_set(const monomial *m, const void *set);

/* A basis of the vectors in the span that have integer coefficients, as a lattice. Vectors that
 * already are one are only made primitive. */
polys lattice_saturation(arena *mem, polys vectors);

/* p as the sum of vector * label, where the labels are the distinct monomials over `set`, and no
 * vector has a variable of the set. */
typedef VECTOR(labelled) labelled_list;
labelled_list poly_coefficients(arena *mem, poly p, const table *set);
