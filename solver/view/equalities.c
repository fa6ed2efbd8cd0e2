/* The view that two arrays, or two recursive values, of one sort are equal. */
#include "solver/theory/data/sorts.h"
#include "solver/view/cells.h"

bool equalities_views(view_request *r) {
  bool added = false;
  for (size_t p = 0; p < r->places.len; p++) {
    terms all = {0};
    FOR_EACH (parameter, r->abstraction.sets[p].parameters)
      if ((*parameter)->sort->kind == SORT_ARRAY ||
          (sort_is_datatype((*parameter)->sort) && sort_is_recursive(r->mem, (*parameter)->sort)))
        PUSH(r->mem, all, *parameter);
    for (size_t i = 0; all.len < tuned(r->mem, TUNE_width) && i < all.len; i++)
      for (size_t j = 0; j < i; j++)
        if (sort_equal(all.at[i]->sort, all.at[j]->sort))
          added |= view_add(r, p, term_equal(r->store, all.at[j], all.at[i]));
  }
  if (added)
    cells_add(r, CELLS_NAMED);
  return added;
}
