/* Operations on ideals, each given by any list of generators. The empty list is the zero ideal.
 *
 * All rest on elimination by Gröbner bases. The inverse image is Lemma 3.1 of the paper. */
#pragma once

#include "algebra/ideal/groebner.h"
#include "algebra/polynomial/substitution.h"

/* Uses generators of the form v - p, for v in `removable`, to substitute v away. Returns the other
 * generators. `solved`, if given, receives the value of each such v over the remaining variables.
 */
polys ideal_substitute(arena *mem, polys ideal, variables removable, substitution *solved);

/* Normal forms modulo an ideal. One that is free of the `eliminated` variables is found whenever
 * there is one. Generators that define a `removable` variable never enter a Gröbner basis. */
typedef struct {
  substitution solved;
  groebner *basis;
} quotient;

quotient quotient_of(arena *mem, polys ideal, variables removable, variables eliminated);
/* With every variable removable and none eliminated. */
quotient quotient_plain(arena *mem, polys ideal);
poly quotient_reduce(arena *mem, const quotient *q, poly p);
polys quotient_reduce_all(arena *mem, const quotient *q, polys list);

/* The elements that do not mention `removed`. */
polys ideal_eliminate(arena *mem, polys ideal, variables removed);
polys ideal_intersect(arena *mem, polys a, polys b);
/* { p : p * by^k is in the ideal for some k } */
polys ideal_saturate(arena *mem, polys ideal, poly by);

/* names[i] - images[i] for each i. */
polys ideal_of_graph(arena *mem, variables names, polys images);
/* The polynomials in `names` that names[i] -> images[i] maps into the ideal. The names are new. */
polys ideal_inverse_image(arena *mem, polys ideal, variables names, polys images);

bool ideal_includes(arena *mem, polys larger_ideal, polys smaller_ideal);
bool ideal_equal(arena *mem, polys a, polys b);

/* Generators of the same ideal for a person to read: few, and of low degree. */
polys ideal_tidy(arena *mem, polys ideal);
