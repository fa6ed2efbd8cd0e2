#include "solver/horn/run/cases.h"

#include "solver/theory/truth.h"

enum { MOST_CASES = 24, MOST_SPLITS = 8 * MOST_CASES }; /* of one rule */

typedef struct {
  arena *mem;
  term_store *store;
  table truths; /* from Boolean variables to `true` or `false` */
} assumption;

static const term *simplified(void *data, const term *t) {
  const assumption *a = data;
  const term *truth = t->op == OP_VARIABLE ? map_get(&a->truths, id_of(t)) : NULL;
  if (t->op == OP_IMPLIES) {
    const term *denied = truth_folded(a->mem, a->store, term_not(a->store, t->at[0]));
    t = term_binary(a->store, OP_OR, &bool_sort, denied, t->at[1]);
  }
  return truth ? truth : truth_folded(a->mem, a->store, t);
}

static const term *variable_of(const term *literal) {
  const term *t = literal->op == OP_NOT ? literal->at[0] : literal;
  return t->op == OP_VARIABLE ? t : NULL;
}

/* With the value of each Boolean variable that a constraint gives. False if one fails. */
static bool propagate(arena *mem, term_store *store, rule *r) {
  for (assumption a = {.mem = mem, .store = store};;) {
    table done = {0};
    terms all = {0}, body = {0};
    FOR_EACH (constraint, r->constraints)
      term_conjuncts(mem, store, term_map(mem, store, *constraint, simplified, &a, &done), &all);
    FOR_EACH (premise, r->body)
      PUSH(mem, body, term_map(mem, store, *premise, simplified, &a, &done));
    *r = (rule){.assertion = r->assertion,
                .body = body,
                .constraints = all,
                .head = r->head ? term_map(mem, store, r->head, simplified, &a, &done) : NULL};
    size_t before = a.truths.len;
    FOR_EACH (t, all) {
      if ((*t)->op == OP_FALSE)
        return false;
      if (variable_of(*t))
        map_put(mem, &a.truths, id_of(variable_of(*t)), term_bool(store, (*t)->op != OP_NOT));
    }
    if (a.truths.len == before)
      return true;
  }
}

static bool has_definition(const term *t) {
  bool any = t->op == OP_EQUAL && (t->at[0]->op == OP_VARIABLE || t->at[1]->op == OP_VARIABLE);
  for (size_t i = 0; t->op == OP_AND && i < t->len; i++)
    any = any || has_definition(t->at[i]);
  return any;
}

/* Formulas of which one holds: a variable and its negation, or else the cases of a disjunction that
 * define something. None if the rule is one case. */
static terms alternatives(arena *mem, term_store *store, const rule *r) {
  terms found = {0};
  FOR_EACH (t, r->constraints)
    for (size_t i = 0; (*t)->op == OP_OR && i < (*t)->len; i++)
      if (variable_of((*t)->at[i])) {
        PUSH(mem, found, (*t)->at[i]);
        PUSH(mem, found, term_not(store, (*t)->at[i]));
        return found;
      }
  FOR_EACH (t, r->constraints)
    for (size_t i = 0; (*t)->op == OP_OR && i < (*t)->len; i++)
      if ((*t)->at[i]->op == OP_AND && has_definition((*t)->at[i]))
        return term_arguments(mem, *t);
  return found;
}

typedef struct {
  rules cases;
  size_t splits;
} splitting;

static void split(arena *mem, term_store *store, rule r, splitting *s) {
  if (s->splits++ > MOST_SPLITS || s->cases.len > MOST_CASES || !propagate(mem, store, &r))
    return;
  terms ways = alternatives(mem, store, &r);
  const term *whole = term_fold(store, OP_OR, &bool_sort, ways);
  if (!ways.len)
    PUSH(mem, s->cases, r);
  FOR_EACH (way, ways) {
    rule one = r;
    one.constraints = (terms){0};
    FOR_EACH (t, r.constraints)
      if (*t != whole)
        PUSH(mem, one.constraints, *t);
    PUSH(mem, one.constraints, *way);
    split(mem, store, one, s);
  }
}

rules cases_of(arena *mem, term_store *store, rules all) {
  rules found = {0};
  FOR_EACH (r, all) {
    arena *scratch = arena_open(mem);
    splitting s = {0};
    split(scratch, store, *r, &s);
    if (s.splits > MOST_SPLITS || s.cases.len > MOST_CASES)
      s.cases = (rules){.at = r, .len = 1};
    FOR_EACH (one, s.cases) {
      PUSH(mem, found, (rule){.assertion = one->assertion, .head = one->head});
      APPEND(mem, LAST(found).body, one->body);
      APPEND(mem, LAST(found).constraints, one->constraints);
    }
    arena_close(scratch);
  }
  return found;
}
