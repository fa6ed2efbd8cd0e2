#include "solver/theory/quantified/settle.h"

#include "solver/theory/decide.h"

/* Past this a quantifier stays unknown. */
enum { SETTLING_TICKS = 100 * MILLISECOND };

const term *assigned_application(term_store *store, const assignment *a, const declaration *f,
                                 terms arguments) {
  arena *mem = store->mem;
  if (!arguments.len) {
    evaluator e = settling_evaluator(mem, a);
    return term_of_value(store, evaluate(&e, f->body), f->range);
  }
  VECTOR(const function_entry *) entries = {0};
  for (const function_entry *entry = map_get(&a->functions, id_of(f)); entry; entry = entry->next)
    PUSH(mem, entries, entry);
  const term *result = term_of_value(store, value_default(mem, f->range), f->range);
  for (size_t k = entries.len; k-- > 0;) {
    terms tests = {0};
    for (size_t i = 0; i < arguments.len; i++) {
      const term *expected = term_of_value(store, entries.at[k]->arguments[i], f->domain.at[i]);
      if (!expected)
        return NULL;
      PUSH(mem, tests, term_equal(store, arguments.at[i], expected));
    }
    const term *then = term_of_value(store, entries.at[k]->result, f->range);
    if (!then)
      return NULL;
    result = term_ite(store, term_fold(store, OP_AND, &bool_sort, tests), then, result);
  }
  return result;
}

typedef struct {
  evaluator *evaluator;
  const term *term;
  terms bound; /* its free variables that keep no value */
  term_store store;
  table open; /* the others */
  value truth;
  value *witnesses;
} settlement;

static const term *grounded(void *data, const term *t) {
  settlement *s = data;
  const assignment *a = s->evaluator->assignment;
  const term *image =
      set_has(&s->open, id_of(t)) ? term_of_value(&s->store, evaluate(s->evaluator, t), t->sort)
      : a->total && term_applies(t, DECLARED_FUNCTION)
          ? assigned_application(&s->store, a, t->declaration, term_arguments(s->store.mem, t))
          : NULL;
  return image ? image : t;
}

static const term *with_values(arena *mem, settlement *s) {
  table seen = {0};
  terms open = {0};
  s->store.mem = mem;
  FOR_EACH (v, s->bound)
    set_add(mem, &seen, id_of(*v));
  term_free_variables(mem, s->term, &seen, &open);
  FOR_EACH (v, open)
    set_add(mem, &s->open, id_of(*v));
  return term_map(mem, &s->store, s->term, grounded, s, &(table){0});
}

/* Whatever stays unknown in it is unknown to the prover too, so its proof holds for all values. */
static void settle_by_proof(arena *mem, void *data) {
  settlement *s = data;
  const term *closed = with_values(mem, s);
  for (int truth = 1; truth >= 0 && !s->truth.known; truth--) {
    const term *opposite = truth ? term_not(&s->store, closed) : closed;
    if (terms_decide(mem, (decision){.assertions = {.at = &opposite, .len = 1}, .depth = 1},
                     NULL) == UNSATISFIABLE)
      s->truth = value_of_bool(truth);
  }
  arena_close(mem);
}

static value settle(evaluator *e, const term *quantifier) {
  settlement s = {.evaluator = e, .term = quantifier};
  attempt_within(e->mem, SETTLING_TICKS, settle_by_proof, &s);
  return s.truth;
}

evaluator settling_evaluator(arena *mem, const assignment *a) {
  return (evaluator){.mem = mem, .assignment = a, .settle = settle};
}

static void find_witnesses(arena *mem, void *data) {
  settlement *s = data;
  const term *t = with_values(mem, s);
  assignment found;
  if (terms_decide(mem, (decision){.assertions = {.at = &t, .len = 1}, .depth = 1}, &found) !=
      SATISFIABLE)
    return;
  evaluator e = settling_evaluator(mem, &found);
  for (size_t i = 0; i < s->bound.len; i++)
    s->witnesses[i] = evaluate(&e, s->bound.at[i]);
}

terms settle_witnesses(evaluator *e, term_store *store, terms bound, const term *t) {
  arena *scratch = arena_open(e->mem);
  settlement s = {
      .evaluator = e, .term = t, .bound = bound, .witnesses = NEW_ARRAY(scratch, value, bound.len)};
  bool found = attempt_within(scratch, SETTLING_TICKS, find_witnesses, &s);
  terms values = {0};
  for (size_t i = 0; found && i < bound.len; i++) {
    PUSH(store->mem, values, term_of_value(store, s.witnesses[i], bound.at[i]->sort));
    found = LAST(values) != NULL;
  }
  arena_close(scratch);
  return found ? values : (terms){0};
}
