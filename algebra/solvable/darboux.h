/* Darboux polynomials of a loop: the terms t that each path multiplies by a factor of its own, so
 * that t' = q·t there for a number or a polynomial q.
 *
 * For a given shape m of the factor, the terms with t' = λ·m·t are the eigenvectors of a linear
 * map. The shapes come from the map's derivatives, as in Celledoni et al., "Using discrete Darboux
 * polynomials to detect and determine preserved measures and integrals of rational maps" (2019). */
#pragma once

#include "algebra/solvable/transition.h"

/* Each sends a variable to its next value, which may have other variables that are arbitrary. */
typedef VECTOR(substitution) path_maps;

typedef struct {
  poly term;
  polys multipliers; /* one for each path */
} darboux_term;

typedef VECTOR(darboux_term) darboux_terms;

/* Terms over `state` up to the degree, none a polynomial in the others of at most that degree. With
 * rational constant factors these are all; polynomial factors are found if their shape is tried.
 * With `coupled`, the eigenvalues of the Jacobian matrix are shapes too. */
darboux_terms darboux_terms_of(arena *mem, variables state, path_maps paths, size_t degree,
                               bool coupled);
