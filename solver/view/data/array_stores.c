/* Equations between a function's values on ranges that overlap, or on arrays that differ in one
 * cell. */
#include "solver/law/helpers.h"
#include "solver/view/data/draft.h"

/* An equation that gives the function's value from its values on a shorter range. */
typedef struct {
  const term *value; /* where the gap is positive; NULL if there is no such equation */
  terms rest;        /* the applications in that */
} split;

/* Adds a hypothesis to a guess that has no further parameters yet. */
static void assume_at(draft *d, law *guess, const term *application) {
  PUSH(d->store->mem, guess->hypotheses, term_arguments(d->store->mem, application));
}

/* Accumulators. */

/* Whether the base case is a parameter that the steps change. */
static bool has_accumulator(draft *d) {
  size_t place = terms_find(d->function->parameters, d->sweep.base);
  return place != NONE && !sweep_keeps(&d->sweep, place);
}

static const term *from_zero(draft *d, const term *t) {
  return draft_replaced(d, t, d->sweep.base, term_integer(d->store, 0, d->own->sort));
}

/* That the accumulator is only added to the result. Returns the claim, or NULL if it is not proved.
 */
static const term *try_shift(draft *d) {
  if (!sort_is_numeric(d->own->sort) || !has_accumulator(d))
    return NULL;
  const term *claim =
      term_equal(d->store, draft_minus(d, d->own, d->sweep.base), from_zero(d, d->own));
  law guess = sweep_theorem(&d->sweep, claim);
  FOR_EACH (inner, d->sweep.calls)
    assume_at(d, &guess, from_zero(d, *inner));
  return draft_try(d, "shift", guess) ? claim : NULL;
}

/* The last step. */

/* The place of a parameter that the steps keep and that ends the range, or NONE. */
static size_t end_of_range(draft *d) {
  for (size_t i = 0; d->sweep.fall == 1 && i < d->own->len; i++)
    if (sweep_keeps(&d->sweep, i) && sweep_slope(&d->sweep, i))
      return i;
  return NONE;
}

/* The term, for a range that is so many steps longer at its end. */
static const term *lengthened(draft *d, const term *t, size_t end, long steps) {
  return draft_replaced(d, t, d->own->at[end],
                        draft_plus(d, d->own->at[end], steps * sweep_slope(&d->sweep, end)));
}

/* The law has the shorter application for its `other`, or each instance would trigger the next. A
 * base case that reads a cell is itself the last step. */
static split try_last_step(draft *d, size_t end) {
  const sweep *s = &d->sweep;
  const term *shorter = lengthened(d, d->own, end, -1);
  bool accumulates = has_accumulator(d);
  const term *rest = accumulates ? s->base : term_variable(d->store, "rest", d->own->sort);
  const term *one_step = accumulates ? sweep_once(s) : sweep_step_with(s, rest);
  const term *last = draft_parts(d, s->base, OP_SELECT).len ? s->gap : draft_plus(d, s->gap, -1);
  split found = {.value = draft_replaced(d, sweep_after(s, one_step, last), rest, shorter)};
  PUSH(d->mem, found.rest, shorter);
  law guess = sweep_theorem(s, draft_formula(d, OP_IMPLIES, draft_gap_is(d, OP_GT),
                                             term_equal(d->store, d->own, found.value)));
  guess.other = shorter;
  return draft_try(d, "last", guess) ? found : (split){0};
}

/* A window that moves by a step: the range that covers both places can be split at either end. */
static void try_slide(draft *d, size_t end, split last) {
  const sweep *s = &d->sweep;
  const term *by_last = draft_replaced(d, lengthened(d, last.value, end, 1),
                                       lengthened(d, last.rest.at[0], end, 1), d->own);
  const term *agree = term_equal(d->store, lengthened(d, s->step, end, 1), by_last);
  law guess = sweep_theorem(s, draft_formula(d, OP_IMPLIES, draft_gap_is(d, OP_GE), agree));
  guess.other = lengthened(d, s->calls.at[0], end, 1);
  draft_try(d, "slide", guess);
}

/* A sum is that of a first part and of the rest. */
static void try_parts(draft *d, size_t end) {
  const sweep *s = &d->sweep;
  const term *first = draft_replaced(d, d->own, d->own->at[end], d->k);
  const term *steps = sweep_at(s, s->gap, first), *rest = sweep_after(s, d->own, steps);
  const term *is_inside = draft_formula(d, OP_AND, sweep_at(s, draft_gap_is(d, OP_GE), first),
                                        draft_formula(d, OP_LE, steps, s->gap));
  law guess =
      sweep_theorem(s, draft_formula(d, OP_IMPLIES, is_inside,
                                     term_equal(d->store, draft_minus(d, d->own, first), rest)));
  guess.other = rest;
  draft_try(d, "parts", theorem_with_parameter(d->store, guess, d->k, first));
}

/* Stores to an array that the function reads. */

typedef struct {
  size_t place;
  const term *before, *after; /* the parameter, and that with a store to cell k */
  const term *is_read;        /* that cell */
  const term *shift;          /* optional: the claim of try_shift */
} update;

static const term *updated(draft *d, const update *u, const term *t) {
  return draft_replaced(d, t, u->before, u->after);
}

/* The application with the array as it was, and with the store in its other arguments only. */
static const term *beside_store(draft *d, const update *u, const term *application) {
  terms arguments = term_arguments(d->mem, updated(d, u, application));
  arguments.at[u->place] = u->before;
  return helper_call(d->store, d->function, arguments);
}

/* An accumulator may have taken in the new cell or the old one, so the induction assumes both. */
static bool try_store_law(draft *d, const char *name, const update *u, const term *claim) {
  law guess =
      sweep_theorem(&d->sweep, u->shift ? draft_formula(d, OP_AND, u->shift, claim) : claim);
  FOR_EACH (inner, d->sweep.calls) {
    if (beside_store(d, u, *inner) != *inner)
      assume_at(d, &guess, beside_store(d, u, *inner));
    if (u->shift)
      assume_at(d, &guess, from_zero(d, *inner));
  }
  guess.triggers.at[0] = updated(d, u, d->own);
  guess = theorem_with_parameter(d->store, guess, d->k, NULL);
  return draft_try(d, name, theorem_with_parameter(d->store, guess, u->after->at[2], NULL));
}

/* Each step that reads the cell adds its own change. */
static bool try_additive(draft *d, const update *u) {
  const sweep *s = &d->sweep;
  if (!sort_is_numeric(d->own->sort))
    return false;
  const term *once = sweep_once(s), *zero = term_integer(d->store, 0, d->own->sort);
  terms reads = draft_parts(d, s->step, OP_SELECT), addends = {0};
  PUSH(d->mem, addends, d->own);
  FOR_EACH (read, reads) {
    if ((*read)->at[0] != u->before)
      continue;
    const term *index = (*read)->at[1], *steps = sweep_steps_to(s, index, d->k);
    const term *was = draft_replaced(d, once, *read, term_select(d->store, u->before, d->k));
    const term *change = draft_minus(d, draft_replaced(d, once, *read, u->after->at[2]), was);
    PUSH(d->mem, addends,
         term_ite(d->store, sweep_reaches(s, index, d->k), sweep_after(s, change, steps), zero));
  }
  return try_store_law(d, "store", u,
                       term_equal(d->store, updated(d, u, d->own),
                                  term_fold(d->store, OP_ADD, d->own->sort, addends)));
}

/* A store that only the step which is split off can see. The frame law does not give this, since
 * the applications that an unfolding brings get no laws. */
static const term *store_at_edge(draft *d, const update *u, split by) {
  assert(by.rest.len);
  terms with_store = {0}, without = {0};
  FOR_EACH (rest, by.rest) {
    PUSH(d->mem, with_store, updated(d, u, *rest));
    PUSH(d->mem, without, beside_store(d, u, *rest));
  }
  const term *result =
      term_substitute(d->mem, d->store, updated(d, u, by.value), with_store, without);
  const term *is_unseen = term_not(d->store, sweep_at(&d->sweep, u->is_read, by.rest.at[0]));
  return draft_formula(d, OP_IMPLIES, draft_formula(d, OP_AND, draft_gap_is(d, OP_GT), is_unseen),
                       term_equal(d->store, updated(d, u, d->own), result));
}

static bool try_frame(draft *d, const update *u, split last) {
  const term *frame =
      draft_formula(d, OP_OR, u->is_read, term_equal(d->store, updated(d, u, d->own), d->own));
  split first = {.value = d->sweep.step, .rest = d->sweep.calls};
  if (!try_store_law(d, "frame", u, draft_formula(d, OP_AND, frame, store_at_edge(d, u, first))))
    return false;
  if (last.value)
    try_store_law(d, "store-last", u, store_at_edge(d, u, last));
  return true;
}

/* These need no induction. They bring the function to the stores in the branches of an `ite`, and
 * on the other side of an equation. */
static void try_congruences(draft *d, const term *a) {
  const term *b = term_variable(d->store, "other", a->sort),
             *at_b = draft_replaced(d, d->own, a, b);
  const term *c = term_variable(d->store, "c", &bool_sort), *same = term_equal(d->store, a, b);
  const term *at_choice = draft_replaced(d, d->own, a, term_ite(d->store, c, a, b));
  law choice = theorem_new(d->store, d->function, 0,
                           term_equal(d->store, at_choice, term_ite(d->store, c, d->own, at_b)));
  law equal = theorem_new(d->store, d->function, 0,
                          draft_formula(d, OP_IMPLIES, same, term_equal(d->store, d->own, at_b)));
  choice.triggers.at[0] = at_choice;
  choice.hypotheses.len = equal.hypotheses.len = 0;
  choice.measure = equal.measure = d->sweep.gap;
  choice = theorem_with_parameter(d->store, choice, c, NULL);
  draft_try(d, "choice", theorem_with_parameter(d->store, choice, b, NULL));
  draft_try(d, "same", theorem_with_parameter(d->store, equal, b, same));
}

static void try_stores(draft *d, size_t place, split last, const term *shift) {
  const term *a = d->own->at[place];
  const term *parts[] = {a, d->k, term_variable(d->store, "v", a->sort->arguments.at[1])};
  update u = {
      .place = place,
      .before = a,
      .after = term_make(d->store,
                         (term){.op = OP_STORE, .sort = a->sort, .at = parts, .len = COUNT(parts)}),
      .is_read = sweep_reads(&d->sweep, a, d->k),
      .shift = shift};
  if (u.is_read && (try_additive(d, &u) || try_frame(d, &u, last)))
    try_congruences(d, a);
}

void draft_store_laws(draft *d) {
  const term *shift = try_shift(d);
  size_t end = end_of_range(d);
  split last = end == NONE ? (split){0} : try_last_step(d, end);
  if (last.value && sort_is_numeric(d->own->sort) && !has_accumulator(d)) {
    try_slide(d, end, last);
    try_parts(d, end);
  }
  for (size_t i = 0; i < d->own->len; i++)
    if (sort_is_row(d->own->at[i]->sort) && sweep_keeps(&d->sweep, i))
      try_stores(d, i, last, shift);
}
