/* The drafting of one function's laws (see array_laws.h): what is known of the function, and short
 * ways to write terms about it. */
#pragma once

#include "solver/law/theorem.h"
#include "solver/view/data/law_guess.h"
#include "solver/view/data/sweep.h"

typedef struct {
  view_request *request;
  const declaration *function;
  arena *mem; /* for what no theorem keeps */
  term_store *store;
  sweep sweep;
  const term *own;   /* the function at its parameters */
  const term *k, *j; /* indices, as further parameters of laws */
} draft;

/* For a function that returns no array. The first is in array_stores.c, the other in
 * array_bounds.c. */
void draft_store_laws(draft *d);
void draft_bounds(draft *d);

static inline const term *draft_formula(draft *d, operation op, const term *a, const term *b) {
  return term_binary(d->store, op, &bool_sort, a, b);
}

static inline const term *draft_plus(draft *d, const term *t, long n) {
  return term_binary(d->store, OP_ADD, &int_sort, t, term_integer(d->store, n, &int_sort));
}

static inline const term *draft_minus(draft *d, const term *a, const term *b) {
  return term_binary(d->store, OP_SUB, a->sort, a, b);
}

static inline const term *draft_replaced(draft *d, const term *t, const term *from,
                                         const term *to) {
  return term_substitute(d->mem, d->store, t, (terms){.at = &from, .len = 1},
                         (terms){.at = &to, .len = 1});
}

static inline const term *draft_gap_is(draft *d, operation op) {
  return draft_formula(d, op, d->sweep.gap, term_integer(d->store, 0, &int_sort));
}

static inline terms draft_parts(draft *d, const term *t, operation op) {
  terms parts = {0}, found = {0};
  term_subterms(d->mem, t, &(table){0}, &parts);
  FOR_EACH (part, parts)
    if ((*part)->op == op)
      PUSH(d->mem, found, *part);
  return found;
}

static inline bool draft_try(draft *d, const char *name, law guess) {
  return law_guess_try(d->mem, d->request, name, guess);
}
