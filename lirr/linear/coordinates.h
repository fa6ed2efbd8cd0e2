/* Unimodular changes of coordinates, under which linear forms come to depend on few coordinates.
 * Integer points stay integer points. The coordinates reuse the names of the variables. */
#pragma once

#include "algebra/polynomial/substitution.h"

typedef struct {
  arena *mem;
  polys rows;         /* linear forms, kept in the current coordinates */
  substitution forms; /* each coordinate in the original variables */
  table fixed;        /* the coordinates that the rows fixed so far determine */
} coordinates;

poly coordinates_form(const coordinates *c, variable v);
/* The primitive part of a row that is not yet determined. */
poly coordinates_free_part(const coordinates *c, size_t row);
/* Rows are fixed in order. Returns the one more coordinate that this one determines, or 0. */
variable coordinates_fix(coordinates *c, size_t row);

/* The rows `by[i]` fixed the coordinates `fixed[i]`, and range over intervals of those widths.
 * Returns a basis of the integer forms in their span, in the original variables, with thin ones
 * first. */
polys coordinates_thinnest(const coordinates *c, variables fixed, indices by,
                           const rational *widths);
