/* Variables ranked by their recent part in conflicts: a heap of decaying scores.
 *
 * This is the VSIDS heuristic of Chaff (Moskewicz et al., DAC 2001). */
#pragma once

#include "support/vector.h"

typedef struct {
  double score;
  size_t place; /* in the heap, or NONE */
} activity;

typedef struct {
  VECTOR(activity) items;
  indices heap;
  double increment;
} activity_heap;

/* Adds the next variable, outside the heap. */
void activity_heap_extend(arena *mem, activity_heap *h);
void activity_heap_insert(arena *mem, activity_heap *h, size_t item);
/* Removes and returns the best, or NONE. */
size_t activity_heap_take(activity_heap *h);
void activity_heap_empty(activity_heap *h);
void activity_heap_bump(activity_heap *h, size_t item);
void activity_heap_decay(activity_heap *h);
