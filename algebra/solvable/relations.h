/* The lattice of multiplicative relations among algebraic numbers: all integer vectors e with
 * θ1^e1 ⋯ θm^em = 1.
 *
 * For rationals it is a kernel over a coprime base. Otherwise it is found by LLL on logarithms.
 * Masser (1988) bounds the length of a basis by the heights of the θ, so once every short vector of
 * the reduced lattice is a relation and all other directions are longer than that bound, the basis
 * is complete. A relation is accepted only when ball arithmetic puts its product closer to 1 than
 * Liouville's inequality allows any other number of its degree and height. */
#pragma once

#include "algebra/polynomial/owned.h"
#include "support/vector.h"

/* Distinct irreducible polynomials, none of them t. */
typedef VECTOR(const fmpz_poly_struct *) minimal_polynomials;

/* A basis, one relation a row. The columns are the roots of each polynomial in turn, in the order
 * of roots_isolate. */
const fmpz_mat_struct *multiplicative_relations(arena *mem, minimal_polynomials fields);
