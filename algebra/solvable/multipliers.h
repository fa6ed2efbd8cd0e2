/* Equations from Darboux terms. If the multipliers satisfy ∏ q^a = ∏ q^b on every path, then
 * ∏ t'^a ∏ t^b = ∏ t^a ∏ t'^b after any sequence of paths.
 *
 * Multipliers that differ by a shift of a counter are first made equal, by telescoping. This covers
 * the hypergeometric loops of Humenberger, Jaroschek and Kovács (ISSAC 2017). */
#pragma once

#include "algebra/solvable/darboux.h"

/* Between `t->pre` and `t->post`; the ideal of `t` is not used. */
polys multiplier_relations(arena *mem, const transition_ideal *t, path_maps paths,
                           darboux_terms found);
