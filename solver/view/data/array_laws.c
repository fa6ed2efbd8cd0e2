#include "solver/view/data/array_laws.h"

#include "solver/law/library.h"
#include "solver/view/data/draft.h"

enum { FUNCTION_MS = 1500 }; /* for all laws of one function */

static bool try_cell_law(draft *d, const char *name, const term *claim) {
  return draft_try(d, name,
                   theorem_with_parameter(d->store, sweep_theorem(&d->sweep, claim), d->k,
                                          term_select(d->store, d->own, d->k)));
}

static const term *has_cell_of(draft *d, const term *array, const term *steps) {
  return term_equal(d->store, term_select(d->store, d->own, d->k),
                    term_select(d->store, sweep_after(&d->sweep, array, steps), d->k));
}

/* Where a step writes what its call has returned, only the cells outside the range are known. */
static void try_cells(draft *d) {
  const sweep *s = &d->sweep;
  terms stores = draft_parts(d, s->step, OP_STORE), indices_written = {0}, cases = {0},
        claims = {0};
  FOR_EACH (store, stores) {
    const term *index = (*store)->at[1];
    long stride;
    if (!sort_equal((*store)->sort, d->own->sort) || terms_find(indices_written, index) != NONE)
      continue;
    if (!sweep_has_stride(s, index, &stride))
      return;
    PUSH(d->mem, indices_written, index);
    PUSH(d->mem, cases, sweep_reaches(s, index, d->k));
    PUSH(d->mem, claims,
         draft_formula(d, OP_IMPLIES, LAST(cases),
                       has_cell_of(d, sweep_once(s), sweep_steps_to(s, index, d->k))));
  }
  PUSH(d->mem, cases, has_cell_of(d, s->base, sweep_length(s)));
  const term *frame = term_fold(d->store, OP_OR, &bool_sort, cases);
  PUSH(d->mem, claims, frame);
  if (!try_cell_law(d, "cells", term_fold(d->store, OP_AND, &bool_sort, claims)))
    try_cell_law(d, "frame", frame);
}

static void guess_laws(arena *mem, void *data) {
  draft *d = data;
  d->mem = mem;
  if (sweep_of(d->store, d->function, &d->sweep)) {
    d->own = d->sweep.application;
    d->k = term_variable(d->store, "k", &int_sort);
    d->j = term_variable(d->store, "j", &int_sort);
    if (sort_is_row(d->own->sort)) {
      try_cells(d);
    } else {
      draft_store_laws(d);
      draft_bounds(d);
    }
  }
  arena_close(mem);
}

bool array_laws_apply_to(const declaration *f) {
  bool has_row = sort_is_row(f->range);
  FOR_EACH (s, f->domain)
    has_row |= sort_is_row(*s);
  return has_row;
}

void array_laws_find(view_request *r) {
  declarations all = law_guess_functions(r);
  FOR_EACH (f, all)
    if (array_laws_apply_to(*f) && !library_recognize(r->mem, *f).entry &&
        law_guess_is_untried(r, *f, NULL))
      attempt_within(r->mem, milliseconds(FUNCTION_MS), guess_laws,
                     &(draft){.request = r, .function = *f, .store = r->store});
}
