/* What the value of a function says of the cells that it has read, and what bounds it. */
#include "solver/law/termination/termination.h"
#include "solver/view/data/draft.h"

/* What the value says of each step. */

/* The reads in the term that move through an array parameter. */
static terms moving_reads(draft *d, const term *t) {
  terms reads = draft_parts(d, t, OP_SELECT), moving = {0};
  long stride;
  FOR_EACH (read, reads)
    if (terms_find(d->function->parameters, (*read)->at[0]) != NONE &&
        sweep_has_stride(&d->sweep, (*read)->at[1], &stride) && stride)
      PUSH(d->mem, moving, *read);
  return moving;
}

/* A claim about one step, at the cells k and j in place of its one or two moving reads. Each of
 * those is a trigger, since an instance that brought a new read could trigger the next. */
typedef struct {
  const term *claim;
  terms reads, cells;
  const term *lemma; /* optional: a law that the induction needs beside it */
} step_claim;

/* `result` is optional. It stands for the function's value, which stays as the step moves. */
static step_claim step_claim_of(draft *d, const term *claim, const term *result) {
  step_claim c = {.reads = moving_reads(d, claim)};
  if (!c.reads.len || c.reads.len > 2)
    return c;
  FOR_EACH (read, c.reads) {
    const term *cell = term_select(d->store, (*read)->at[0], c.cells.len ? d->j : d->k);
    PUSH(d->mem, c.cells, cell);
  }
  claim = sweep_after(&d->sweep, term_substitute(d->mem, d->store, claim, c.reads, c.cells),
                      sweep_steps_to(&d->sweep, c.reads.at[0]->at[1], d->k));
  c.claim = result ? draft_replaced(d, claim, result, d->own) : claim;
  return c;
}

/* `where` is optional, and says which cell j is. */
static law step_theorem(draft *d, const step_claim *c, const term *where) {
  const term *is_reached = sweep_reaches(&d->sweep, c->reads.at[0]->at[1], d->k);
  const term *claim = draft_formula(
      d, OP_IMPLIES, where ? draft_formula(d, OP_AND, is_reached, where) : is_reached, c->claim);
  law guess =
      sweep_theorem(&d->sweep, c->lemma ? draft_formula(d, OP_AND, c->lemma, claim) : claim);
  FOR_EACH (cell, c->cells)
    guess = theorem_with_parameter(d->store, guess, (*cell)->at[1], *cell);
  return guess;
}

static void add_hypothesis_with(draft *d, law *guess, const term *parameter, long change) {
  assert(guess->hypotheses.len);
  terms arguments = {0};
  APPEND(d->store->mem, arguments, guess->hypotheses.at[0]);
  assert(arguments.at);
  arguments.at[terms_find(guess->parameters, parameter)] = draft_plus(d, parameter, change);
  PUSH(d->store->mem, guess->hypotheses, arguments);
}

/* From neighbours to any two cells. The induction moves the one that the first step leaves behind.
 */
static bool try_transitive(draft *d, const step_claim *c) {
  const term *first = c->reads.at[0], *second = c->reads.at[1];
  long offset, stride;
  if (first->at[0] != second->at[0] || !sweep_has_stride(&d->sweep, first->at[1], &stride) ||
      !sweep_is_constant(&d->sweep, draft_minus(d, second->at[1], first->at[1]), &offset))
    return false;
  law guess = step_theorem(d, c,
                           draft_formula(d, OP_AND, sweep_reaches(&d->sweep, second->at[1], d->j),
                                         draft_formula(d, offset > 0 ? OP_LT : OP_GT, d->k, d->j)));
  bool k_is_behind = (offset > 0) == (stride > 0);
  /* Random indices are rarely in the range with a cell between them. */
  const term *sample = draft_replaced(d, guess.statement, d->k,
                                      draft_plus(d, first->at[1], k_is_behind ? 0 : stride));
  sample = draft_replaced(d, sample, d->j, draft_plus(d, second->at[1], k_is_behind ? stride : 0));
  if (law_guess_fails(d->mem, d->function->parameters, sample))
    return false;
  add_hypothesis_with(d, &guess, k_is_behind ? d->k : d->j, stride);
  return draft_try(d, "pairs", guess);
}

static void try_each_step(draft *d, const step_claim *c) {
  if (!c->claim || (c->reads.len == 2 && !c->lemma && try_transitive(d, c)))
    return;
  const term *where = NULL;
  if (c->reads.len == 2) {
    const term *steps = sweep_steps_to(&d->sweep, c->reads.at[0]->at[1], d->k);
    where = term_equal(d->store, d->j, sweep_after(&d->sweep, c->reads.at[1]->at[1], steps));
  }
  draft_try(d, "each", step_theorem(d, c, where));
}

/* Compares the value with that on a part of the range. For truth values, OP_LE is implication.
 * `lemma` is optional. */
static void try_monotone(draft *d, operation op, const term *lemma) {
  const sweep *s = &d->sweep;
  size_t changing = 0;
  for (size_t i = 0; i < d->own->len; i++)
    changing += !sweep_keeps(s, i);
  for (size_t i = 0; i < d->own->len; i++) {
    /* To move one of several that change together gives no part of the same sweep. */
    if (!sweep_slope(s, i) || (changing > 1 && !sweep_keeps(s, i)))
      continue;
    const term *part = draft_replaced(d, d->own, d->own->at[i], d->k);
    const term *is_part = draft_formula(d, OP_AND, is_in_domain(d->store, part),
                                        draft_formula(d, OP_LE, sweep_at(s, s->gap, part), s->gap));
    const term *claim = draft_formula(d, d->own->sort == &bool_sort ? OP_IMPLIES : OP_LE,
                                      op == OP_LE ? d->own : part, op == OP_LE ? part : d->own);
    claim = draft_formula(d, OP_IMPLIES, is_part, claim);
    law guess = sweep_theorem(s, lemma ? draft_formula(d, OP_AND, lemma, claim) : claim);
    draft_try(d, "monotone", theorem_with_parameter(d->store, guess, d->k, part));
  }
}

/* If the function has this value, each step has it too, given that its calls do. */
static void try_truth(draft *d, bool truth) {
  const term *result = term_variable(d->store, "result", &bool_sort);
  const term *one_step = sweep_step_with(&d->sweep, term_bool(d->store, truth));
  step_claim c = step_claim_of(
      d, draft_formula(d, OP_IMPLIES, truth ? result : one_step, truth ? one_step : result),
      result);
  try_each_step(d, &c);
  if (c.claim)
    try_monotone(d, truth ? OP_LE : OP_GE, NULL);
}

/* Bounds. `op` compares the function's value with them. */

static const term *final_base(draft *d) {
  return sweep_after(&d->sweep, d->sweep.base, sweep_length(&d->sweep));
}

/* Returns the claim, or NULL if it is not proved. */
static const term *try_bound(draft *d, operation op, const term *bound) {
  const term *claim = draft_formula(d, op, d->own, bound);
  return draft_try(d, "bound", sweep_theorem(&d->sweep, claim)) ? claim : NULL;
}

static bool try_extreme(draft *d, operation op, const term *array, const term *lemma) {
  const term *cell = term_select(d->store, array, d->k);
  const term *is_read = cell->sort == d->own->sort ? sweep_reads(&d->sweep, array, d->k) : NULL;
  if (!is_read)
    return false;
  const term *claim = draft_formula(d, OP_IMPLIES, is_read, draft_formula(d, op, d->own, cell));
  law guess = sweep_theorem(&d->sweep, lemma ? draft_formula(d, OP_AND, lemma, claim) : claim);
  return draft_try(d, "extreme", theorem_with_parameter(d->store, guess, d->k, cell));
}

static void try_bounds(draft *d, operation op) {
  const sweep *s = &d->sweep;
  const term *length = sweep_length(s), *base = final_base(d);
  const term *zero = term_integer(d->store, 0, d->own->sort);
  const term *by_base = try_bound(d, op, base);
  if (!by_base && base != zero)
    try_bound(d, op, zero);
  if (op == OP_LE && !by_base && base->sort == &int_sort)
    try_bound(d, op, term_binary(d->store, OP_ADD, &int_sort, base, length));
  if (by_base)
    try_monotone(d, op, by_base);
  bool is_extreme = false;
  FOR_EACH (v, d->function->parameters)
    is_extreme |= sort_is_row((*v)->sort) && try_extreme(d, op, *v, by_base);
  if (!by_base || (is_extreme && s->step->op != OP_ADD))
    return;
  const term *result = term_variable(d->store, "result", d->own->sort);
  step_claim c = step_claim_of(d, draft_formula(d, op, result, sweep_once(s)), result);
  c.lemma = by_base;
  try_each_step(d, &c);
}

/* Functions that return a position. */

/* A branch in the step that moves with it, or NULL. */
static const term *position_of(draft *d) {
  terms choices = draft_parts(d, d->sweep.step, OP_ITE);
  long stride;
  FOR_EACH (choice, choices)
    for (size_t i = 1; i < (*choice)->len; i++)
      if (sweep_has_stride(&d->sweep, (*choice)->at[i], &stride) && stride)
        return (*choice)->at[i];
  return NULL;
}

static const term *is_candidate(draft *d, const term *cursor, const term *t) {
  return draft_formula(d, OP_OR, sweep_reaches(&d->sweep, cursor, t),
                       term_equal(d->store, t, final_base(d)));
}

/* The cell at the result is a maximum or a minimum. */
static bool try_best(draft *d, operation op, const term *cursor, const term *array) {
  const term *best = term_select(d->store, array, d->own),
             *cell = term_select(d->store, array, d->k);
  if (!sort_is_numeric(cell->sort))
    return false;
  const term *lemma = draft_formula(d, op, best, term_select(d->store, array, final_base(d)));
  const term *claim = draft_formula(d, OP_IMPLIES, sweep_reaches(&d->sweep, cursor, d->k),
                                    draft_formula(d, op, best, cell));
  law guess = sweep_theorem(&d->sweep, draft_formula(d, OP_AND, lemma, claim));
  return draft_try(d, "best", theorem_with_parameter(d->store, guess, d->k, cell));
}

/* A search returns a position at which it stops, and passes none. A step stops it if the result of
 * its calls does not matter. */
static void try_search(draft *d, const term *cursor) {
  const sweep *s = &d->sweep;
  const term *stops = term_equal(d->store, sweep_step_with(s, cursor),
                                 sweep_step_with(s, draft_plus(d, cursor, 1)));
  const term *steps = sweep_steps_to(s, cursor, d->own);
  const term *has_stopped =
      draft_formula(d, OP_AND, sweep_reaches(s, cursor, d->own), sweep_after(s, stops, steps));
  const term *has_ended = term_equal(d->store, d->own, final_base(d));
  if (!draft_try(d, "found", sweep_theorem(s, draft_formula(d, OP_OR, has_stopped, has_ended))))
    return;
  step_claim c = step_claim_of(d, stops, NULL);
  if (!c.claim)
    return;
  const term *is_in_time =
      draft_formula(d, OP_LE, steps, sweep_steps_to(s, c.reads.at[0]->at[1], d->k));
  c.claim =
      draft_formula(d, OP_IMPLIES, c.claim, draft_formula(d, OP_AND, has_stopped, is_in_time));
  try_each_step(d, &c);
}

static bool try_position(draft *d) {
  const term *cursor = d->own->sort == &int_sort ? position_of(d) : NULL;
  if (!cursor ||
      !draft_try(d, "position", sweep_theorem(&d->sweep, is_candidate(d, cursor, d->own))))
    return false;
  bool is_best = false;
  FOR_EACH (v, d->function->parameters)
    is_best = is_best || (sort_is_row((*v)->sort) &&
                          (try_best(d, OP_GE, cursor, *v) || try_best(d, OP_LE, cursor, *v)));
  if (!is_best)
    try_search(d, cursor);
  return true;
}

void draft_bounds(draft *d) {
  if (d->own->sort == &bool_sort) {
    try_truth(d, true);
    try_truth(d, false);
  } else if (sort_is_numeric(d->own->sort) && !try_position(d)) {
    try_bounds(d, OP_GE);
    try_bounds(d, OP_LE);
  }
}
