/* From a cube that a level excludes to a lemma that excludes much more. */
#pragma once

#include "solver/engine/pdr/frames.h"

/* A copy that begins with the literals that resemble those of high lemmas. Cores favour the first
 * literals and the last are dropped first, so the lemmas come to speak of the same few things. */
formulas generalize_order(arena *mem, const frames *own, formulas cube);

/* Learns from a cube that is blocked at `level`. Lemmas go as high as they can up to `top`; returns
 * the level that excludes the cube. */
size_t generalize_cube(arena *mem, frame_base *b, size_t p, size_t level, size_t top, formulas cube,
                       formulas combinations);

/* Whether the cube a implies b, by comparing literals only. */
bool generalize_implies(formulas a, formulas b);
