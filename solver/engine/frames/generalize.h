/* From a cube that a level excludes to a lemma that excludes much more. */
#pragma once

#include "solver/engine/frames/frame_solver.h"

/* Whether no clause derives a state in the cube at this level, by induction on the cube itself. If
 * so the cube is replaced by a part that suffices, and `combinations` is as for frames_ask. */
bool cube_is_blocked(arena *mem, frame_base *b, size_t p, size_t level, formulas *cube,
                     formulas *combinations);

/* Learns from a cube that is blocked at `level`. Lemmas go as high as they can up to `top`; returns
 * the level that excludes the cube. */
size_t learn_from(arena *mem, frame_base *b, size_t p, size_t level, size_t top, formulas cube,
                  formulas combinations);

/* By comparing literals only. */
bool cube_implies(formulas a, formulas b);
