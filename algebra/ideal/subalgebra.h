/* Thinning a list of polynomials to fewer that generate the same algebra. */
#pragma once

#include "algebra/polynomial/poly.h"

typedef struct {
  indices chosen;    /* places in the list, ascending */
  polys expressions; /* each element of the list, as a polynomial in the names of the chosen */
} subalgebra;

/* The list must be linearly independent, with a name for each element. An element is dropped if it
 * is a combination of products of others that stay within the list's degree. */
subalgebra subalgebra_of(arena *mem, polys list, variables names);
