/* No new view, but bitwise operations on wide words are spelt out, and not only bounded. */
#include "solver/view/view.h"

bool all_bits_views(view_request *r) {
  r->abstraction.depth = 1;
  for (size_t i = 0; r->system && i < r->system->clauses.len; i++) {
    const lowering *l = r->system->clauses.at[i]->lowering;
    if (l->approximated && l->words)
      return true;
  }
  return false;
}
