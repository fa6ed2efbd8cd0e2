#include "solver/law/helpers.h"

#include <string.h>

declaration *helper_new(term_store *store, const char *name, terms parameters, const sort *range) {
  declaration *f = NEW(store->mem, declaration);
  *f = (declaration){
      .kind = DECLARED_RECURSIVE, .name = arena_format(store->mem, "%s", name), .range = range};
  FOR_EACH (v, parameters) {
    PUSH(store->mem, f->parameters, *v);
    PUSH(store->mem, f->domain, (*v)->sort);
  }
  PUSH(store->mem, f->group, f);
  return f;
}

const term *helper_call(term_store *store, const declaration *f, terms arguments) {
  return term_apply(store, f, arguments, f->range);
}

const term *helper_before(term_store *store, const declaration *f, terms parameters) {
  terms arguments = {0};
  FOR_EACH (v, parameters)
    PUSH(store->mem, arguments,
         v != &LAST(parameters)
             ? *v
             : term_binary(store, OP_SUB, &int_sort, *v, term_integer(store, 1, &int_sort)));
  return helper_call(store, f, arguments);
}

void helper_count_down(term_store *store, declaration *f, const term *first, const term *later) {
  const term *done =
      term_binary(store, OP_LE, &bool_sort, LAST(f->parameters), term_integer(store, 0, &int_sort));
  f->unfolding = term_ite(store, done, first, later);
}

const term *helper_larger(term_store *store, const term *a, const term *b) {
  return term_ite(store, term_binary(store, OP_GE, &bool_sort, a, b), a, b);
}

static bool is_taken(declarations taken, const char *name) {
  FOR_EACH (d, taken)
    if (strcmp((*d)->name, name) == 0)
      return true;
  return false;
}

const char *helper_name(arena *mem, declarations taken, const char *wanted) {
  const char *name = wanted;
  for (size_t tries = 1; is_taken(taken, name); tries++)
    name = arena_format(mem, "%s_%zu", wanted, tries);
  return name;
}
