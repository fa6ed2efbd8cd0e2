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

const term *helper_store(term_store *store, const term *array, const term *index,
                         const term *cell) {
  const term *parts[] = {array, index, cell};
  return term_make(store,
                   (term){.op = OP_STORE, .sort = array->sort, .len = COUNT(parts), .at = parts});
}

const declaration *helper_total(term_store *store, const char *name, const sort *s) {
  const term *both[] = {term_variable(store, "a", s), term_variable(store, "n", &int_sort)};
  declaration *f = helper_new(store, name, (terms){both, 2, 0}, &int_sort);
  const term *zero = term_integer(store, 0, &int_sort),
             *before = helper_before(store, f, f->parameters);
  const term *last = helper_larger(store, term_select(store, both[0], before->at[1]), zero);
  helper_count_down(store, f, zero, term_binary(store, OP_ADD, &int_sort, before, last));
  f->law = LAW_TOTAL;
  return f;
}

const declaration *helper_tally(term_store *store, const char *name, const sort *s) {
  const term *both[] = {term_variable(store, "owners", s), term_variable(store, "n", &int_sort)};
  declaration *f = helper_new(store, name, (terms){both, 2, 0}, s);
  const term *before = helper_before(store, f, f->parameters),
             *owner = term_select(store, both[0], both[1]);
  const term *count = term_binary(store, OP_ADD, &int_sort, term_select(store, before, owner),
                                  term_integer(store, 1, &int_sort));
  helper_count_down(store, f,
                    term_unary(store, OP_CONSTANT_ARRAY, s, term_integer(store, 0, &int_sort)),
                    helper_store(store, before, owner, count));
  f->law = LAW_TALLY;
  return f;
}

const term *helper_adds_up_to(term_store *store, const declaration *tally, const term *array,
                              const term *n) {
  const term *both[] = {term_variable(store, "owners", array->sort), n};
  const term *body =
      term_binary(store, OP_AND, &bool_sort,
                  term_binary(store, OP_GE, &bool_sort, n, term_integer(store, 0, &int_sort)),
                  term_equal(store, array, helper_call(store, tally, (terms){both, 2, 0})));
  return term_quantified(store, OP_EXISTS, (terms){both, 1, 0}, body);
}

bool helper_is_total(const term *t) {
  return t->op == OP_APPLY && t->declaration->law == LAW_TOTAL && t->at[1]->op == OP_NUMBER;
}

static const term *tally_in(const term *t) { return t->at[1]->at[1]->at[1]; }

/* Only helper_adds_up_to applies a tally, and the owners are a new variable there. */
bool helper_is_adding_up(const term *t) {
  if (t->op != OP_EXISTS || t->len != 2 || t->at[1]->op != OP_AND || t->at[1]->len != 2)
    return false;
  const term *sign = t->at[1]->at[0], *call = t->at[1]->at[1]->op == OP_EQUAL ? tally_in(t) : t;
  return call->op == OP_APPLY && call->declaration->law == LAW_TALLY && call->at[0] == t->at[0] &&
         sign->op == OP_GE && sign->at[0] == call->at[1] && sign->at[1]->op == OP_NUMBER &&
         !mpq_sgn(sign->at[1]->value);
}

const declaration *helper_added_tally(const term *t) { return tally_in(t)->declaration; }
const term *helper_added_array(const term *t) { return t->at[1]->at[1]->at[0]; }
const term *helper_added_total(const term *t) { return tally_in(t)->at[1]; }

const char *helper_name(arena *mem, declarations taken, const char *wanted) {
  const char *name = wanted;
  for (size_t i = 0, tries = 0; i < taken.len; i++)
    if (strcmp(taken.at[i]->name, name) == 0) {
      name = arena_format(mem, "%s_%zu", wanted, ++tries);
      i = NONE;
    }
  return name;
}
