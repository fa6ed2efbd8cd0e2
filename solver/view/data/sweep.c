#include "solver/view/data/sweep.h"

#include "solver/law/helpers.h"
#include "solver/law/termination/termination.h"
#include "solver/law/theorem.h"
#include "solver/theory/truth.h"
#include "solver/view/data/law_guess.h"

static const term *numeral(const sweep *s, long n) { return term_integer(s->store, n, &int_sort); }

static const term *arithmetic(const sweep *s, operation op, const term *a, const term *b) {
  return term_binary(s->store, op, &int_sort, a, b);
}

static const term *is_positive(const sweep *s, const term *t) {
  return term_binary(s->store, OP_GT, &bool_sort, t, numeral(s, 0));
}

static terms parts_of(const sweep *s, const term *t) {
  terms parts = {0};
  term_subterms(s->store->mem, t, &(table){0}, &parts);
  return parts;
}

static terms calls_of(const sweep *s, const term *t) {
  terms parts = parts_of(s, t), found = {0};
  FOR_EACH (part, parts)
    if ((*part)->op == OP_APPLY && (*part)->declaration == s->function)
      PUSH(s->store->mem, found, *part);
  return found;
}

static const term *folded(void *data, const term *t) {
  term_store *store = data;
  return truth_folded(store->mem, store, t);
}

/* Replaces parts, and drops the branches that this cuts off. */
static const term *specialized(const sweep *s, const term *t, terms from, terms to) {
  arena *mem = s->store->mem;
  return term_map(mem, s->store, term_substitute(mem, s->store, t, from, to), folded, s->store,
                  &(table){0});
}

static const term *assuming(const sweep *s, const term *t, const term *condition, bool truth) {
  const term *known = term_bool(s->store, truth);
  return specialized(s, t, (terms){.at = &condition, .len = 1}, (terms){.at = &known, .len = 1});
}

bool sweep_is_constant(const sweep *s, const term *t, long *constant) {
  enum { DRAWS = 8, LARGEST = 16 };
  if (t->sort != &int_sort || (t->contents & HAS_RECURSION))
    return false;
  arena *scratch = arena_open(s->store->mem);
  uint64_t seed = 0;
  bool agrees = true;
  *constant = -LARGEST;
  for (size_t i = 0; agrees && i < DRAWS; i++) {
    assignment a = law_guess_values(scratch, s->function->parameters, &seed);
    value v = evaluate(&(evaluator){.mem = scratch, .assignment = &a}, t);
    while (!i && v.known && *constant < LARGEST &&
           !rational_equal(v.number, rational_of(*constant)))
      ++*constant;
    agrees = v.known && rational_equal(v.number, rational_of(*constant));
  }
  arena_close(scratch);
  return agrees;
}

const term *sweep_at(const sweep *s, const term *t, const term *application) {
  arena *mem = s->store->mem;
  return term_substitute(mem, s->store, t, s->function->parameters,
                         term_arguments(mem, application));
}

bool sweep_has_stride(const sweep *s, const term *t, long *stride) {
  *stride = 0;
  for (size_t i = 0; t->sort == &int_sort && i < s->calls.len; i++) {
    long change;
    if (!sweep_is_constant(s, arithmetic(s, OP_SUB, sweep_at(s, t, s->calls.at[i]), t), &change) ||
        (i && change != *stride))
      return false;
    *stride = change;
  }
  return t->sort == &int_sort;
}

bool sweep_keeps(const sweep *s, size_t place) {
  FOR_EACH (inner, s->calls)
    if ((*inner)->at[place] != s->function->parameters.at[place])
      return false;
  return true;
}

long sweep_slope(const sweep *s, size_t place) {
  const term *v = s->function->parameters.at[place];
  if (v->sort != &int_sort)
    return 0;
  const term *next = arithmetic(s, OP_ADD, v, numeral(s, 1));
  const term *moved = term_substitute(s->store->mem, s->store, s->gap, (terms){.at = &v, .len = 1},
                                      (terms){.at = &next, .len = 1});
  long slope;
  bool is_constant = sweep_is_constant(s, arithmetic(s, OP_SUB, moved, s->gap), &slope);
  return is_constant && (slope == 1 || slope == -1) ? slope : 0;
}

static bool compares_integers(const term *t) {
  return (term_is_order(t) || t->op == OP_EQUAL || t->op == OP_DISTINCT) && t->len == 2 &&
         t->at[0]->sort == &int_sort;
}

/* Completes the sweep if its calls are made only where the comparison has this truth value. */
static bool runs_while(sweep *s, const term *body, const term *comparison, bool truth) {
  s->base = assuming(s, body, comparison, !truth);
  s->step = assuming(s, body, comparison, truth);
  s->calls = calls_of(s, s->step);
  const term *left = comparison->at[0], *right = comparison->at[1];
  long stride;
  if (calls_of(s, s->base).len ||
      !sweep_has_stride(s, arithmetic(s, OP_SUB, left, right), &stride) || !stride)
    return false;
  s->fall = stride < 0 ? -stride : stride;
  s->gap = stride < 0 ? arithmetic(s, OP_SUB, left, right) : arithmetic(s, OP_SUB, right, left);
  bool holds_at_tie =
      comparison->op == OP_LE || comparison->op == OP_GE || comparison->op == OP_EQUAL;
  if (holds_at_tie == truth)
    s->gap = arithmetic(s, OP_ADD, s->gap, numeral(s, 1));
  return true;
}

bool sweep_of(term_store *store, const declaration *f, sweep *s) {
  *s = (sweep){.store = store, .function = f, .application = helper_call(store, f, f->parameters)};
  if (!theorem_calls(store->mem, f).len)
    return false;
  const term *body = term_import(store->mem, store, f->unfolding);
  terms parts = parts_of(s, body);
  bool is_found = false;
  FOR_EACH (t, parts)
    is_found = is_found || (compares_integers(*t) &&
                            (runs_while(s, body, *t, true) || runs_while(s, body, *t, false)));
  s->strides = NEW_ARRAY(store->mem, long, f->parameters.len);
  for (size_t i = 0; is_found && i < f->parameters.len; i++)
    if (!sweep_has_stride(s, f->parameters.at[i], &s->strides[i]))
      s->strides[i] = 0;
  return is_found;
}

/* The gap, raised so that no step takes it below 0. */
static const term *padded_gap(const sweep *s) {
  return s->fall == 1 ? s->gap : arithmetic(s, OP_ADD, s->gap, numeral(s, s->fall - 1));
}

static const term *divided(const sweep *s, const term *t, long divisor) {
  return divisor == 1 ? t : arithmetic(s, OP_DIV, t, numeral(s, divisor));
}

const term *sweep_length(const sweep *s) {
  return term_ite(s->store, is_positive(s, s->gap), divided(s, padded_gap(s), s->fall),
                  numeral(s, 0));
}

const term *sweep_after(const sweep *s, const term *t, const term *steps) {
  arena *mem = s->store->mem;
  terms moved = term_arguments(mem, s->application);
  for (size_t i = 0; i < moved.len; i++) {
    long size = s->strides[i] < 0 ? -s->strides[i] : s->strides[i];
    if (size)
      moved.at[i] = arithmetic(s, s->strides[i] < 0 ? OP_SUB : OP_ADD, moved.at[i],
                               size == 1 ? steps : arithmetic(s, OP_MUL, numeral(s, size), steps));
  }
  return term_substitute(mem, s->store, t, s->function->parameters, moved);
}

const term *sweep_step_with(const sweep *s, const term *result) {
  terms results = {0};
  while (results.len < s->calls.len)
    PUSH(s->store->mem, results, result);
  return specialized(s, s->step, s->calls, results);
}

const term *sweep_once(const sweep *s) {
  terms results = {0};
  FOR_EACH (inner, s->calls)
    PUSH(s->store->mem, results, sweep_at(s, s->base, *inner));
  return specialized(s, s->step, s->calls, results);
}

static long stride_of(const sweep *s, const term *index) {
  long stride;
  return sweep_has_stride(s, index, &stride) ? stride : 0;
}

const term *sweep_steps_to(const sweep *s, const term *index, const term *k) {
  long stride = stride_of(s, index);
  if (!stride)
    return numeral(s, 0);
  return stride > 0 ? divided(s, arithmetic(s, OP_SUB, k, index), stride)
                    : divided(s, arithmetic(s, OP_SUB, index, k), -stride);
}

const term *sweep_reaches(const sweep *s, const term *index, const term *k) {
  arena *mem = s->store->mem;
  const term *steps = sweep_steps_to(s, index, k);
  long stride = stride_of(s, index);
  terms conditions = {0};
  PUSH(mem, conditions, term_binary(s->store, OP_GE, &bool_sort, steps, numeral(s, 0)));
  PUSH(mem, conditions, is_positive(s, sweep_after(s, s->gap, steps)));
  if (stride != 1 && stride != -1)
    PUSH(mem, conditions, term_equal(s->store, sweep_after(s, index, steps), k));
  return term_fold(s->store, OP_AND, &bool_sort, conditions);
}

static terms indices_read(const sweep *s, const term *t, const term *array) {
  terms parts = parts_of(s, t), found = {0};
  FOR_EACH (part, parts)
    if ((*part)->op == OP_SELECT && (*part)->at[0] == array)
      PUSH(s->store->mem, found, (*part)->at[1]);
  return found;
}

static bool is_handed_over(const sweep *s, const term *array) {
  terms parts = parts_of(s, s->function->unfolding);
  FOR_EACH (part, parts)
    if ((*part)->op == OP_APPLY && (*part)->declaration != s->function &&
        terms_find(term_arguments(s->store->mem, *part), array) != NONE)
      return true;
  return false;
}

const term *sweep_reads(const sweep *s, const term *array, const term *k) {
  arena *mem = s->store->mem;
  if (is_handed_over(s, array))
    return NULL;
  terms in_step = indices_read(s, s->step, array), in_base = indices_read(s, s->base, array);
  terms cases = {0};
  long stride;
  FOR_EACH (index, in_step) {
    if (!sweep_has_stride(s, *index, &stride))
      return NULL;
    PUSH(mem, cases, sweep_reaches(s, *index, k));
  }
  FOR_EACH (index, in_base) {
    if (!sweep_has_stride(s, *index, &stride))
      return NULL;
    PUSH(mem, cases, term_equal(s->store, sweep_after(s, *index, sweep_length(s)), k));
  }
  return cases.len ? term_fold(s->store, OP_OR, &bool_sort, cases) : NULL;
}

law sweep_theorem(const sweep *s, const term *claim) {
  const term *ends = is_in_domain(s->store, s->application);
  if (ends->op != OP_TRUE)
    claim = term_binary(s->store, OP_IMPLIES, &bool_sort, ends, claim);
  law theorem = theorem_new(s->store, s->function, 0, claim);
  theorem.measure = padded_gap(s);
  return theorem;
}
