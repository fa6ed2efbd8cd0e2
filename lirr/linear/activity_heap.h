/* Variables ranked by their recent part in conflicts: a heap of decaying scores.
 *
 * This is the VSIDS heuristic of Chaff (Moskewicz et al., DAC 2001). */
#pragma once

#include "support/vector.h"

typedef struct {
  double score;
  size_t place; /* in the heap, or NONE */
} ranked;

typedef struct {
  VECTOR(ranked) items;
  indices heap;
  double increment;
} ranking;

/* Adds the next variable, outside the heap. */
void ranking_extend(arena *mem, ranking *r);
void ranking_insert(arena *mem, ranking *r, size_t item);
/* Removes and returns the best, or NONE. */
size_t ranking_take(ranking *r);
void ranking_bump(ranking *r, size_t item);
void ranking_decay(ranking *r);
