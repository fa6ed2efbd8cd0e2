/* Views of the cells of arrays.
 *
 * A cell that a rule reads becomes a view of each predicate in the rule that has the array and the
 * index. Views are read in turn, so they spread along the rules. For an invariant over all cells,
 * the part of an index that changes gives way to the predicate's own index (Monniaux and Gonnord,
 * "Cell Morphing", SAS 2016). */
#pragma once

#include "solver/view/view.h"

typedef enum {
  CELLS_KEPT,  /* at indices that no loop changes */
  CELLS_NAMED, /* at any index that the parameters give */
  CELLS_ALL,
} cell_style;

/* Returns whether it added a view. */
bool cells_add(view_request *r, cell_style style);
