#include "solver/theory/recursion.h"

#include "solver/law/helpers.h"
#include "solver/law/termination/calls.h"
#include "solver/law/termination/termination.h"
#include "solver/theory/data/access.h"
#include "solver/theory/laws.h"

/* Past this, applications stay unknown, and the lowering is `cut_short`. */
enum { MOST_UNFOLDED = 4000 };
/* Effort only: past so many calls that may not end, known arguments no longer count as progress. */
enum { MOST_DOUBTFUL = 200 };

typedef struct {
  const term *application;
  size_t generation;
  const formula *needed; /* implied by the conditions on the way to it */
  const formula *ends;   /* true only if its evaluation does */
  bool unfolded;
} recursive_call;

struct recursion_theory {
  VECTOR(recursive_call) calls;
  size_t generation, unfolded, doubtful;
  const term *caller; /* the application that is being unfolded, while the generation is not 0 */
  table places;
};

static bool is_inside(lowering *l, const term *part, const term *whole) {
  work(l->mem, 2);
  for (size_t i = 0; term_applies(whole, DECLARED_CONSTRUCTOR) && i < whole->len; i++) {
    const term *field = sort_is_datatype(whole->at[i]->sort) ? data_normal(l, whole->at[i]) : NULL;
    if (field && (field == part || is_inside(l, part, field)))
      return true;
  }
  return false;
}

/* A function may pass a constructor on to itself for ever, or build a larger one. */
static bool is_smaller_construction(lowering *l, const term *application, const term *argument) {
  const term *caller = l->recursion->caller;
  bool is_smaller = caller->declaration != application->declaration;
  FOR_EACH (whole, *caller)
    is_smaller = is_smaller || is_inside(l, argument, *whole);
  return is_smaller;
}

typedef enum { NO_FIXED_SUM, SHORT_SUM, LONG_SUM } sum_length;

/* Whether it is a sum that adds up a known number of cells, and if so whether they are few. */
static sum_length length_of(lowering *l, const term *application) {
  const library_entry *entry = laws_entry(l, application->declaration);
  if (!entry || entry->unfolds != UNFOLDS_UNLESS_LONG)
    return NO_FIXED_SUM;
  poly end = lower_number(l, LAST(*application));
  if (!poly_is_constant(end))
    return NO_FIXED_SUM;
  return rational_compare(poly_constant_part(end), rational_of(LONGEST_UNFOLDED)) > 0 ? LONG_SUM
                                                                                      : SHORT_SUM;
}

/* Unfolding on a smaller constructor or on numerals makes progress, and does not count. */
static bool is_known(lowering *l, const term *application) {
  bool numerals = true;
  FOR_EACH (argument, *application) {
    const sort *s = (*argument)->sort;
    if (term_applies(*argument, DECLARED_CONSTRUCTOR) &&
        is_smaller_construction(l, application, *argument))
      return true;
    numerals &=
        (sort_is_numeric(s) || sort_is_word(s)) && poly_is_constant(lower_number(l, *argument));
  }
  return numerals || length_of(l, application) == SHORT_SUM;
}

static const formula *known_to_end(lowering *l, const term *application) {
  const formula *in_domain = lower_formula(l, is_in_domain(l->store, application));
  if (formula_is_true(in_domain) || l->keeps_to_domains)
    return in_domain;
  const formula *ends = lower_flag(l);
  lower_require(l, formula_implies(l->mem, in_domain, ends));
  return ends;
}

void recursion_note(lowering *l, const term *application) {
  if (!l->recursion)
    l->recursion = NEW(l->mem, struct recursion_theory);
  struct recursion_theory *r = l->recursion;
  recursive_call c = {.application = application, .ends = known_to_end(l, application)};
  bool is_doubtful = !formula_is_true(c.ends) && r->doubtful++ >= MOST_DOUBTFUL;
  c.generation = r->generation - (r->generation && !is_doubtful && is_known(l, application));
  c.needed = r->generation ? lower_flag(l) : formula_constant(true);
  laws_note(l, application, r->generation > 0);
  index_put(l->mem, &r->places, id_of(application), r->calls.len);
  PUSH(l->mem, r->calls, c);
}

/* NULL if the application has not been lowered. */
static const recursive_call *call_for(lowering *l, const term *application) {
  size_t place = index_get(&l->recursion->places, id_of(data_normal_call(l, application)));
  return place == NONE ? NULL : &l->recursion->calls.at[place];
}

/* That each call ends which the evaluation of the body makes. */
static const formula *calls_end(lowering *l, const term *body) {
  guarded_calls all = calls_in(l->store, body);
  formulas parts = {0};
  FOR_EACH (call, all) {
    if (is_in_domain(l->store, call->application)->op == OP_TRUE)
      continue;
    if (call->is_under_binder)
      return formula_constant(false);
    const formula *is_made = formula_constant(true);
    for (size_t i = call->conditions.len; i-- > 0 && !formula_is_false(is_made);)
      is_made = formula_and(l->mem, is_made, lower_formula(l, call->conditions.at[i]));
    const recursive_call *c = formula_is_false(is_made) ? NULL : call_for(l, call->application);
    PUSH(l->mem, parts, formula_implies(l->mem, is_made, c ? c->ends : formula_constant(false)));
  }
  return formula_all(l->mem, parts);
}

static void mark_needed(lowering *l, const term *t, const formula *condition, table *seen) {
  work(l->mem, 2);
  if (!(t->contents & HAS_RECURSION) || term_is_binder(t) || !set_add(l->mem, seen, id_of(t)))
    return;
  const recursive_call *c = term_applies(t, DECLARED_RECURSIVE) ? call_for(l, t) : NULL;
  if (c)
    lower_require(l, formula_implies(l->mem, condition, c->needed));
  bool guards = t->op == OP_ITE || t->op == OP_AND || t->op == OP_OR || t->op == OP_IMPLIES;
  for (size_t i = 0; i < t->len; i++) {
    const formula *guard = i && guards ? lower_formula(l, t->at[0]) : formula_constant(true);
    guard = i && (t->op == OP_OR || (t->op == OP_ITE && i == 2)) ? guard->negation : guard;
    if (!formula_is_false(guard))
      mark_needed(l, t->at[i], formula_and(l->mem, condition, guard), seen);
  }
}

/* A counterexample may need all the cells of a script's own sum, however many they are. */
static bool may_unfold(lowering *l, const recursive_call *c) {
  const library_entry *entry = laws_entry(l, c->application->declaration);
  if (formula_is_false(c->ends))
    return false;
  if (entry && entry->unfolds == UNFOLDS_UNLESS_LONG)
    return length_of(l, c->application) != LONG_SUM ||
           (l->lazy && !helper_is_one(c->application->declaration));
  return !entry || entry->unfolds == UNFOLDS_ALWAYS || (entry->unfolds == UNFOLDS_LAST && l->lazy);
}

static void unfold(lowering *l, recursive_call c) {
  const declaration *f = c.application->declaration;
  const term *body = term_substitute(l->mem, l->store, f->unfolding, f->parameters,
                                     term_arguments(l->mem, c.application));
  /* An equation of arrays meets its parts only later, when their generation is forgotten. */
  if (body->sort->kind == SORT_ARRAY)
    lower_touch(l, body);
  lower_require(l, formula_implies(l->mem, c.ends, lower_same(l, c.application, body)));
  if (!formula_is_true(c.ends) && !l->keeps_to_domains)
    lower_require(l, formula_implies(l->mem, calls_end(l, body), c.ends));
  if (l->lazy)
    mark_needed(l, body, c.needed, &(table){0});
}

void recursion_unfold(lowering *l) {
  struct recursion_theory *r = l->recursion;
  for (size_t i = 0; r && i < r->calls.len; i++) {
    recursive_call c = r->calls.at[i];
    if (c.unfolded || c.generation > l->depth * l->depth || !may_unfold(l, &c))
      continue;
    if (r->unfolded == MOST_UNFOLDED) {
      l->cut_short = true;
      return;
    }
    r->unfolded++;
    r->calls.at[i].unfolded = true;
    r->generation = c.generation + 1;
    r->caller = c.application;
    unfold(l, c);
    r->generation = 0;
  }
}

void recursion_frontier(lowering *l) {
  for (size_t i = 0; l->recursion && i < l->recursion->calls.len; i++)
    if (!l->recursion->calls.at[i].unfolded && may_unfold(l, &l->recursion->calls.at[i]))
      PUSH(l->mem, l->frontier, l->recursion->calls.at[i].needed->negation);
}
