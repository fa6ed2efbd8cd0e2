/* Views of the cells of arrays (see views.h).
 *
 * A cell that a rule reads becomes a view of each predicate in the rule that has the array and the
 * index. Views are read in turn, so they spread along the rules. For an invariant over all cells,
 * the part of an index that changes gives way to the predicate's own index (Monniaux and Gonnord,
 * "Cell Morphing", SAS 2016). */
#pragma once

#include "solver/horn/views/views.h"

typedef enum {
  CELLS_KEPT,  /* at indices that no loop changes */
  CELLS_NAMED, /* at any index that the parameters give */
  CELLS_ALL,
} cell_style;

/* The first views, with cells. */
abstraction usual_views(arena *mem, term_store *store, const problem *p, rules all, bool constants,
                        cell_style style);
/* Each of these returns whether it added a view. `places` is as from predicate_places. */
bool add_cell_views(arena *mem, term_store *store, const table *places, rules all, abstraction *a,
                    cell_style style);
/* That two arrays, or two recursive values, of one sort are equal. */
bool add_equality_views(arena *mem, term_store *store, size_t predicates, abstraction *a);
