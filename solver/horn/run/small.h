/* Small random inputs, for runs whose arrays are to be looked at cell by cell. Loops then end soon,
 * and stay within the cells that have random contents. */
#pragma once

#include "solver/theory/evaluate.h"

/* The indices of those cells. */
enum { SMALL_FIRST_CELL = -2, SMALL_LAST_CELL = 21 };

/* How the cells of the arrays of one step are drawn. Each kind meets some usual precondition. */
typedef enum {
  CELLS_SIGNED,
  CELLS_CLOSE,
  CELLS_FEW,
  CELLS_POSITIVE,
  CELLS_ASCENDING,
  CELLS_KINDS
} cell_kind;

typedef struct {
  cell_kind kind;
  uint64_t shared_seed; /* unless 0, all arrays are equal */
  slong lowest;         /* about where ascending cells start */
  slong largest;        /* of most integers outside arrays */
} small_style;

small_style small_style_random(slong largest, uint64_t *seed);
value small_value(arena *mem, const sort *s, small_style style, uint64_t *seed);
/* For an evaluator's `settle`. It tries integers at those indices only, so it is a guess. */
value small_settle(evaluator *e, const term *quantifier);
