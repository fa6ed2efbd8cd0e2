#include "solver/theory/helpers.h"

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

const declaration *helper_power(term_store *store, const char *name, const sort *s) {
  const term *both[] = {term_variable(store, "b", s), term_variable(store, "n", &int_sort)};
  declaration *f = helper_new(store, name, (terms){both, 2, 0}, s);
  helper_count_down(store, f, term_integer(store, 1, s),
                    term_binary(store, OP_MUL, s, both[0], helper_before(store, f, f->parameters)));
  return f;
}
