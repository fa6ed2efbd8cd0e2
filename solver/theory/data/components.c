#include "solver/theory/data/components.h"

#include "parser/bitvector.h"
#include "parser/datatype.h"
#include "solver/theory/data/sorts.h"

static void add_components(arena *mem, term_store *store, const term *t, bool is_signed,
                           terms *found, terms *arrays, bool in_recursion) {
  work(mem, 5);
  if (sort_is_arithmetic(t->sort) || sort_is_word(t->sort))
    PUSH(mem, *found, sort_is_word(t->sort) ? word_to_int(store, t, is_signed) : t);
  if (t->sort->kind == SORT_ARRAY && arrays)
    PUSH(mem, *arrays, t);
  if (!sort_is_datatype(t->sort))
    return;
  bool recursive = sort_is_recursive(mem, t->sort);
  FOR_EACH (constructor, t->sort->declaration->constructors) {
    if (recursive && in_recursion)
      return;
    if (constructor != &LAST(t->sort->declaration->constructors))
      PUSH(mem, *found, term_is_built_by(mem, store, *constructor, t));
    FOR_EACH (selector, (*constructor)->selectors)
      add_components(mem, store, term_field(store, *selector, t), is_signed, found, arrays,
                     in_recursion || recursive);
  }
}

void term_components(arena *mem, term_store *store, const term *t, bool is_signed, terms *found,
                     terms *arrays) {
  add_components(mem, store, t, is_signed, found, arrays, false);
}
