#include "solver/view/data/fold_laws.h"

#include "parser/datatype.h"
#include "solver/law/helpers.h"
#include "solver/law/theorem.h"
#include "solver/view/data/law_guess.h"

/* The first parameter that some call of the function takes a field of, or else the first that is a
 * recursive value; NONE if there is none. */
static size_t subject_place(arena *mem, const declaration *f) {
  terms inner = theorem_calls(mem, f);
  size_t first = NONE;
  for (size_t i = 0; i < f->parameters.len; i++) {
    if (!sort_is_recursive(mem, f->domain.at[i]))
      continue;
    first = smaller(first, i);
    FOR_EACH (t, inner)
      if (term_applies((*t)->at[i], DECLARED_SELECTOR))
        return i;
  }
  return first;
}

static const term *applied(view_request *r, const declaration *f, const term *argument) {
  return helper_call(r->store, f, (terms){.at = &argument, .len = 1});
}

static void try_injective(view_request *r, const declaration *f) {
  const term *x = f->parameters.at[0];
  declarations ways =
      f->parameters.len == 1 ? x->sort->declaration->constructors : (declarations){0};
  if (ways.len != 2 || ways.at[0]->selectors.len + ways.at[1]->selectors.len != 1)
    return;
  const declaration *selector = ways.at[ways.at[1]->selectors.len]->selectors.at[0];
  const term *y = term_variable(r->store, "y", x->sort), *same = term_equal(r->store, x, y);
  terms before = {0};
  PUSH(r->mem, before, term_field(r->store, selector, x));
  PUSH(r->mem, before, term_field(r->store, selector, y));
  if (!sort_equal(before.at[0]->sort, x->sort))
    return;
  const term *agree = term_equal(r->store, applied(r, f, x), applied(r, f, y));
  law theorem = {.function = f,
                 .statement = term_binary(r->store, OP_IMPLIES, &bool_sort, agree, same)};
  APPEND(r->mem, theorem.parameters, *same);
  PUSH(r->mem, theorem.triggers, agree->at[0]);
  PUSH(r->mem, theorem.triggers, same);
  PUSH(r->mem, theorem.hypotheses, before);
  law_guess_try(r->mem, r, "injective", theorem);
}

static void try_number(view_request *r, const declaration *f, size_t place) {
  const term *is_nonnegative =
      term_binary(r->store, OP_GE, &bool_sort, helper_call(r->store, f, f->parameters),
                  term_integer(r->store, 0, f->range));
  if (law_guess_try(r->mem, r, "nonnegative", theorem_new(r->store, f, place, is_nonnegative)))
    try_injective(r, f);
}

static void try_sums(view_request *r, const declaration *f, size_t place,
                     const declaration *measure) {
  terms parts = {0}, extras = {0};
  PUSH(r->mem, extras, term_integer(r->store, 0, measure->range));
  PUSH(r->mem, extras, term_integer(r->store, 1, measure->range));
  FOR_EACH (v, f->parameters)
    if (sort_equal((*v)->sort, f->range))
      PUSH(r->mem, parts, applied(r, measure, *v));
    else if ((*v)->sort == measure->range)
      PUSH(r->mem, extras, *v);
  const term *whole = applied(r, measure, helper_call(r->store, f, f->parameters)),
             *sum = term_fold(r->store, OP_ADD, measure->range, parts);
  FOR_EACH (extra, extras) {
    const term *wanted = term_binary(r->store, OP_ADD, measure->range, sum, *extra);
    if (law_guess_try(r->mem, r, "law",
                      theorem_new(r->store, f, place, term_equal(r->store, whole, wanted))))
      return;
  }
}

void fold_laws_find(view_request *r) {
  declarations all = law_guess_functions(r);
  FOR_EACH (f, all) {
    size_t place = sort_is_numeric((*f)->range) ? subject_place(r->mem, *f) : NONE;
    if (place != NONE && law_guess_is_untried(r, *f, *f))
      try_number(r, *f, place);
  }
  FOR_EACH (f, all) {
    size_t place = sort_is_datatype((*f)->range) ? subject_place(r->mem, *f) : NONE;
    for (size_t i = 0; place != NONE && i < all.len; i++) {
      const declaration *measure = all.at[i];
      if (measure->domain.len == 1 && sort_equal(measure->domain.at[0], (*f)->range) &&
          sort_is_numeric(measure->range) && law_guess_is_untried(r, *f, measure))
        try_sums(r, *f, place, measure);
    }
  }
}
