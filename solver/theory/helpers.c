#include "solver/theory/helpers.h"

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

const declaration *helper_power(term_store *store, const char *name, const sort *s) {
  const term *both[] = {term_variable(store, "b", s), term_variable(store, "n", &int_sort)};
  declaration *f = helper_new(store, name, (terms){both, 2, 0}, s);
  helper_count_down(store, f, term_integer(store, 1, s),
                    term_binary(store, OP_MUL, s, both[0], helper_before(store, f, f->parameters)));
  f->law = LAW_POWER;
  return f;
}

/* Not by `abs`, which a script may define otherwise. */
static const term *absolute(term_store *store, const term *x) {
  return term_ite(store,
                  term_binary(store, OP_GE, &bool_sort, x, term_integer(store, 0, &int_sort)), x,
                  term_unary(store, OP_SUB, &int_sort, x));
}

const declaration *helper_gcd(term_store *store, const char *name) {
  const term *a = term_variable(store, "a", &int_sort), *b = term_variable(store, "b", &int_sort);
  const term *both[] = {a, b}, *next[] = {b, term_binary(store, OP_MOD, &int_sort, a, b)};
  declaration *f = helper_new(store, name, (terms){both, 2, 0}, &int_sort);
  f->unfolding = term_ite(store, term_equal(store, b, term_integer(store, 0, &int_sort)),
                          absolute(store, a), helper_call(store, f, (terms){next, 2, 0}));
  f->law = LAW_GCD;
  return f;
}

static const term *is_multiple(term_store *store, const term *x, const term *of) {
  return term_equal(store, term_binary(store, OP_MOD, &int_sort, x, of),
                    term_integer(store, 0, &int_sort));
}

const declaration *helper_is_power(term_store *store, const char *name, long base) {
  const term *x = term_variable(store, "x", &int_sort), *b = term_integer(store, base, &int_sort);
  const term *one = term_integer(store, 1, &int_sort),
             *next = term_binary(store, OP_DIV, &int_sort, x, b);
  declaration *f = helper_new(store, name, (terms){&x, 1, 0}, &bool_sort);
  const term *goes_on =
      term_binary(store, OP_AND, &bool_sort, term_binary(store, OP_GT, &bool_sort, x, one),
                  is_multiple(store, x, b));
  f->unfolding = term_ite(store, goes_on, helper_call(store, f, (terms){&next, 1, 0}),
                          term_equal(store, x, one));
  return f;
}

const declaration *helper_scaled(term_store *store, const char *name, long base) {
  const term *x = term_variable(store, "x", &int_sort), *y = term_variable(store, "y", &int_sort);
  const term *b = term_integer(store, base, &int_sort);
  const term *both[] = {x, y}, *next[] = {term_binary(store, OP_DIV, &int_sort, x, b), y};
  declaration *f = helper_new(store, name, (terms){both, 2, 0}, &bool_sort);
  const term *step[] = {
      term_binary(store, OP_GT, &bool_sort, absolute(store, x), absolute(store, y)),
      /* Implied, but it lets an audit see that the recursion ends. */
      term_not(store, term_equal(store, x, term_integer(store, 0, &int_sort))),
      is_multiple(store, x, b)};
  f->unfolding =
      term_ite(store, term_fold(store, OP_AND, &bool_sort, (terms){step, COUNT(step), 0}),
               helper_call(store, f, (terms){next, 2, 0}), term_equal(store, x, y));
  return f;
}

const char *helper_name(arena *mem, declarations taken, const char *wanted) {
  const char *name = wanted;
  for (size_t i = 0, tries = 0; i < taken.len; i++)
    if (strcmp(taken.at[i]->name, name) == 0) {
      name = arena_format(mem, "%s_%zu", wanted, ++tries);
      i = NONE;
    }
  return name;
}
