/* Views of the cells of arrays.
 *
 * A cell that a rule reads becomes a view of each predicate in the rule that has both the array and
 * the index among its arguments. Such a view counts as a read in the other rules of that predicate,
 * so views spread along the rules. For an invariant over all cells, the predicate gets a
 * universally quantified index, which replaces the part of an index that a loop changes (Monniaux
 * and Gonnord, "Cell Morphing", SAS 2016). */
#pragma once

#include "solver/view/view.h"

typedef enum {
  CELLS_KEPT,  /* at indices that no loop changes */
  CELLS_NAMED, /* at any index that the parameters give */
  CELLS_ALL,
} cell_style;

/* Returns whether it added a view. */
bool cells_add(view_request *r, cell_style style);
