#include "solver/check/check.h"
#include "solver/theory/decide.h"

/* What must hold for a repetition to be right. */
typedef struct {
  arena *mem;
  term_store *store;
  terms claims;
  bool well_formed;
} obligations;

static void claim(obligations *o, const term *within, const term *t) {
  PUSH(o->mem, o->claims, term_binary(o->store, OP_IMPLIES, &bool_sort, within, t));
}

static void claim_same(obligations *o, const term *within, const term *a, const term *b) {
  o->well_formed &= a && b && a->declaration == b->declaration;
  for (size_t k = 0; o->well_formed && k < a->len; k++)
    claim(o, within, term_equal(o->store, a->at[k], b->at[k]));
}

/* Each round leads from its own state to that of the next. */
static void claim_rounds(obligations *o, const term *outer, const repetition *r) {
  term_store *store = o->store;
  const term *zero = term_integer(store, 0, &int_sort);
  claim(o, outer, term_binary(store, OP_LE, &bool_sort, zero, r->count));
  const term *bounds[] = {outer, term_binary(store, OP_LE, &bool_sort, zero, r->round),
                          term_binary(store, OP_LT, &bool_sort, r->round, r->count)};
  const term *within =
      term_fold(store, OP_AND, &bool_sort, (terms){.at = bounds, .len = COUNT(bounds)});
  const term *start = repetition_state(o->mem, store, r, r->round);
  terms heads = {0};
  FOR_EACH (i, r->cycle) {
    o->well_formed &= !i->rule || !i->rule->is_weakened;
    for (size_t k = 0; k < inference_premises(i); k++) {
      size_t premise = i->premises[k];
      claim_same(o, within,
                 premise == ROUND_START ? start
                 : premise < heads.len  ? heads.at[premise]
                                        : NULL,
                 i->repeat ? repetition_state(o->mem, store, i->repeat, zero)
                           : inference_instance(o->mem, store, i, i->rule->body.at[k]));
    }
    if (i->repeat)
      claim_rounds(o, within, i->repeat);
    for (size_t k = 0; i->rule && k < i->terms.len; k++)
      o->well_formed &= sort_equal(i->terms.at[k]->sort, i->rule->variables.at[k]->sort);
    for (size_t k = 0; i->rule && k < i->rule->constraints.len; k++)
      claim(o, within, inference_instance(o->mem, store, i, i->rule->constraints.at[k]));
    PUSH(o->mem, heads, inference_head(o->mem, store, i));
  }
  const term *next =
      term_binary(store, OP_ADD, &int_sort, r->round, term_integer(store, 1, &int_sort));
  claim_same(o, within, heads.len ? LAST(heads) : NULL, repetition_state(o->mem, store, r, next));
}

static bool repetition_holds(arena *mem, term_store *store, const repetition *r) {
  obligations o = {.mem = mem, .store = store, .well_formed = true};
  claim_rounds(&o, term_bool(store, true), r);
  for (size_t i = 0; o.well_formed && i < o.claims.len; i++) {
    arena *scratch = arena_open(mem);
    const term *violated = term_not(store, o.claims.at[i]);
    o.well_formed =
        terms_decide(scratch, (decision){.assertions = {.at = &violated, .len = 1}, .depth = 1},
                     NULL) == UNSATISFIABLE;
    arena_close(scratch);
  }
  return o.well_formed;
}

typedef struct {
  arena *mem;
  checked_facts derived;
  table fitting; /* the parts of values that are known to fit their sort */
} replay;

static bool is_below(rational n, size_t count) {
  return rational_is_word(n) && n.num >= 0 && (size_t)n.num < count;
}

/* A declared sort may have a single value, so a derivation must do with one. */
static bool has_form(arena *mem, value v, const sort *s) {
  if (s->kind == SORT_ARRAY)
    return is_below(v.number, 1) && v.parts && v.parts->is_array;
  if (sort_is_datatype(s)) {
    declarations constructors = s->declaration->constructors;
    return is_below(v.number, constructors.len) &&
           constructors.at[v.number.num]->domain.len == (v.parts ? v.parts->len : 0);
  }
  if (s == &bool_sort || (s->kind == SORT_DECLARED && !s->declaration->some_value))
    return is_below(v.number, s == &bool_sort ? 2 : 1);
  return s == &real_sort || (rational_is_integer(v.number) &&
                             rational_equal(value_of_code(mem, s, v.number).number, v.number));
}

static bool fits_sort(replay *p, term_store *store, value v, const sort *s) {
  work(p->mem, 1);
  if (!v.known || !has_form(store->mem, v, s))
    return false;
  const value_parts *node = v.parts;
  bool fits = true;
  for (; fits && node && set_add(p->mem, &p->fitting, id_of(node)); node = node->older)
    for (size_t i = 0; fits && i < node->len; i++)
      fits = fits_sort(p, store, node->at[i],
                       node->is_array ? s->arguments.at[i + !node->older]
                                      : field_sort(store, s, (size_t)v.number.num, i));
  return fits;
}

static bool premise_matches(evaluator *e, const term *application, const checked_fact *derived) {
  bool matches = application && derived->predicate == application->declaration;
  for (size_t k = 0; matches && k < application->len; k++)
    matches =
        value_is(value_equal(e->mem, evaluate(e, application->at[k]), derived->arguments[k]), true);
  return matches;
}

static bool step_holds(arena *mem, replay *p, const inference *i, checked_fact *derived) {
  if (i->rule && i->rule->is_weakened)
    return false;
  term_store store = {.mem = mem};
  evaluator e;
  const term *head = inference_conclusion(mem, &store, i, &e);
  for (size_t k = 0; i->rule && k < i->leaves->len; k++)
    if (i->leaves->at[k]->op != OP_VARIABLE ||
        !fits_sort(p, &store, i->values[k], i->leaves->at[k]->sort))
      return false;
  for (size_t k = 0; i->rule && k < i->rule->constraints.len; k++)
    if (!evaluates_to_true(&e, i->rule->constraints.at[k]))
      return false;
  for (size_t k = 0; k < inference_premises(i); k++) {
    const term *needed =
        i->rule ? i->rule->body.at[k]
                : repetition_state(mem, &store, i->repeat, term_integer(&store, 0, &int_sort));
    if (i->premises[k] >= p->derived.len ||
        !premise_matches(&e, needed, &p->derived.at[i->premises[k]]))
      return false;
  }
  value *arguments = NEW_ARRAY(p->mem, value, head ? head->len : 0);
  for (size_t k = 0; head && k < head->len; k++)
    arguments[k] = value_copy(p->mem, evaluate(&e, head->at[k]));
  *derived = (checked_fact){.predicate = head ? head->declaration : NULL, .arguments = arguments};
  return i->rule || repetition_holds(mem, &store, i->repeat);
}

checked_facts check_steps(arena *mem, derivation d) {
  replay p = {.mem = mem, .derived.at = NEW_ARRAY(mem, checked_fact, d.len)};
  for (bool holds = true; holds && p.derived.len < d.len; p.derived.len += holds) {
    arena *scratch = arena_open(mem);
    holds = step_holds(scratch, &p, &d.at[p.derived.len], &p.derived.at[p.derived.len]);
    arena_close(scratch);
  }
  return p.derived;
}

static bool is_goal(const inference *i) { return i->rule && !i->rule->head; }

bool check_last_step(arena *mem, checked_facts before, const inference *last) {
  return is_goal(last) &&
         step_holds(mem, &(replay){.mem = mem, .derived = before}, last, &(checked_fact){0});
}

bool check_derivation(arena *mem, derivation d) {
  arena *scratch = arena_open(mem);
  bool valid = d.len && is_goal(&LAST(d)) && check_steps(scratch, d).len == d.len;
  arena_close(scratch);
  return valid;
}
