/* A smaller solvable map whose closure gives that of a map with irrational eigenvalues.
 *
 * First the variables are changed so that each lies in the eigenspaces of one irreducible
 * polynomial. Then a block of such variables that neither feeds another nor is fed, and whose
 * eigenvalues enter multiplicative relations only through their product, is replaced by its norm.
 * The powers of the map are dense in the torus that keeps this norm, so nothing else can be said
 * of the block. */
#pragma once

#include "algebra/solvable/closed_form.h"

typedef struct {
  variables state;
  polys next;       /* over `state` */
  polys simulation; /* each of `state`, over the variables of the larger map */
} smaller_map;

/* `c` is the closed form of the map, on all states. False if this gives nothing. */
bool map_by_norms(arena *mem, variables state, polys next, const closed_form *c,
                  smaller_map *result);
