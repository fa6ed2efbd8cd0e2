/* Deciding formulas in LIRR, and finding all that they imply.
 *
 * A formula's consequences are those common to the least cones of its cubes. The search looks for
 * a cube whose cone lacks some generator of the answer so far, projects that cone, and intersects.
 * A cube that has the generator teaches a small reason, which rules out all cubes like it.
 *
 * After Kincaid, Koh and Zhu (POPL 2023); Section 3.4 of the paper says what it needs of this. */
#pragma once

#include "lirr/polyhedra/polyhedron.h"

bool lirr_satisfiable(arena *mem, const formula *f);

/* All p over `kept` such that f implies p = 0. */
polys lirr_vanishing_ideal(arena *mem, const formula *f, variables kept);
/* Generators for all p over `kept` such that f implies p ≥ 0. */
polyhedron lirr_consequences(arena *mem, const formula *f, variables kept);
/* A basis of the p in the span of `space` such that f implies p = 0. No ideals are intersected. */
polys lirr_vanishing_subspace(arena *mem, const formula *f, polys space);

/* The ideal of part of one branch of f, around a random model. It includes the vanishing ideal.
 * False if no model was found. */
bool lirr_sample_branch(arena *mem, const formula *f, variables kept, polys *ideal);

/* Visits proper ideals over `kept` whose intersection is the vanishing ideal. Both return false
 * to say that the visit has ended early. */
typedef bool branch_visitor(arena *mem, void *data, polys ideal);
bool lirr_branches(arena *mem, const formula *f, variables kept, branch_visitor *visit, void *data);
