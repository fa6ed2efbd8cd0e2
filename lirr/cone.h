/* Polynomial cones, after Kincaid, Koh and Zhu, "When Less Is More" (POPL 2023).
 *
 * A cone is ⟨zeros⟩ + cone(nonnegatives, 1): the polynomials known to be non-negative. It is
 * regular when each p with both p and -p in it lies in the ideal. The least regular cone of a
 * conjunction that is closed under cutting planes holds exactly its consequences in LIRR. */
#pragma once

#include "algebra/ideal/ideal.h"
#include "lirr/polyhedra/polyhedron.h"

typedef struct {
  polyhedron generators; /* the nonnegatives are reduced by the ideal */
  quotient ideal;
} cone;

typedef enum {
  CUTS_NONE,      /* integrality is ignored */
  CUTS_EQUATIONS, /* the ideal is complete */
  CUTS_ALL,       /* the whole cone is */
} cut_strength;

bool cone_is_inconsistent(const cone *c);
bool cone_has_zero(arena *mem, const cone *c, poly p);
bool cone_has_nonnegative(arena *mem, const cone *c, poly p);

/* The least cone of a conjunction of literals; inconsistent also if it violates a disequality. */
cone cone_of_cube(arena *mem, formulas cube, cut_strength cuts);

/* These take and give generators of regular cones. */
polyhedron cone_project(arena *mem, const polyhedron *generators, variables kept);
polyhedron cone_intersect(arena *mem, const polyhedron *a, const polyhedron *b);
