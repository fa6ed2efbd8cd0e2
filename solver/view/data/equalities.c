/* The view that two arrays, two recursive values, or two values of a declared sort are equal. */
#include "parser/datatype.h"
#include "solver/theory/data/sorts.h"
#include "solver/view/cells.h"
#include "solver/view/kinds.h"

/* A predicate with so many values to compare gets no such view. */
enum { TOO_MANY_SUBJECTS = 12 };

/* The values in t that may be compared. A non-recursive datatype is replaced by its fields, without
 * the arrays among them, which would be too many to compare. */
static void add_subjects(view_request *r, const term *t, bool is_field, terms *found) {
  const sort *s = t->sort;
  work(r->mem, 2);
  if (sort_is_datatype(s) && !sort_is_recursive(r->mem, s)) {
    FOR_EACH (constructor, s->declaration->constructors)
      FOR_EACH (selector, (*constructor)->selectors)
        add_subjects(r, term_field(r->store, *selector, t), true, found);
  } else if (s->kind == SORT_DECLARED || (s->kind == SORT_ARRAY && !is_field)) {
    PUSH(r->mem, *found, t);
  }
}

bool equalities_views(view_request *r) {
  bool added = false;
  for (size_t p = 0; p < r->places.len; p++) {
    terms all = {0};
    FOR_EACH (parameter, r->abstraction.sets[p].parameters)
      add_subjects(r, *parameter, false, &all);
    for (size_t i = 0; all.len < TOO_MANY_SUBJECTS && i < all.len; i++)
      for (size_t j = 0; j < i; j++)
        if (sort_equal(all.at[i]->sort, all.at[j]->sort))
          added |= view_add(r, p, term_equal(r->store, all.at[j], all.at[i]));
  }
  if (added)
    cells_add(r, CELLS_NAMED);
  return added;
}
