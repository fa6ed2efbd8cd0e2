/* Multiplicative relations among rational polynomials, and the ideals of such lattices. */
#pragma once

#include "algebra/polynomial/owned.h"
#include "algebra/polynomial/poly.h"

/* A reduced basis, one vector a row, of all e with q1^e1 ⋯ qm^em = 1 for each of the `count` lists
 * q. The lists are equally long, and hold no 0. */
const fmpz_mat_struct *product_relations(arena *mem, const polys *lists, size_t count);

/* ∏ bases^e for the positive e of a row, minus the same for the negative ones. */
polys lattice_binomials(arena *mem, const fmpz_mat_struct *basis, polys bases);
/* The ideal of the binomials of all vectors of a lattice, from those of a basis. */
polys lattice_ideal(arena *mem, polys binomials);
