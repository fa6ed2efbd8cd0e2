#include "solver/horn/preprocess/preprocess.h"

#include "solver/horn/preprocess/idle.h"
#include "solver/horn/preprocess/implied.h"
#include "solver/horn/preprocess/resolvent.h"
#include "solver/horn/preprocess/unfold.h"
#include "solver/theory/data/records.h"
#include "solver/theory/truth.h"

typedef struct {
  arena *mem;
  term_store *store;
  table model; /* by declaration */
} completion;

static const term *folded(void *data, const term *t) {
  const completion *c = data;
  return (term_applies(t, DECLARED_SELECTOR) ? record_folded : truth_folded)(c->mem, c->store, t);
}

static const term *with_model(void *data, const term *t) {
  const completion *c = data;
  const definition *d = t->op == OP_APPLY ? map_get(&c->model, id_of(t->declaration)) : NULL;
  if (!d)
    return folded(data, t);
  return term_map(c->mem, c->store, definition_at(c->mem, c->store, d, t), folded, data,
                  &(table){0});
}

definitions preprocessed_claims(arena *mem, term_store *store, const preprocessed *p,
                                definitions claims) {
  completion c = {.mem = mem, .store = store};
  definitions result = {0};
  FOR_EACH (claim, claims) {
    const definition *narrow = map_get(&p->narrow, id_of(claim->declaration));
    PUSH(mem, result, narrow ? *narrow : *claim);
    map_put(mem, &c.model, id_of(claim->declaration), claim);
    if (narrow)
      LAST(result).body = with_model(&c, narrow->body);
  }
  return result;
}

/* A new predicate takes the place of the one that it narrows. Of one that is gone only the name
 * stays, so that no helper function takes it. */
static void update_problem(arena *mem, term_store *store, preprocessed *p) {
  table gone = definitions_by_declaration(mem, p->meanings);
  problem *next = arena_copy(mem, p->problem, sizeof *next);
  next->hints = preprocessed_claims(mem, store, p, p->problem->hints);
  next->declared = (declarations){0};
  FOR_EACH (d, p->problem->declared) {
    const definition *narrow = map_get(&p->narrow, id_of(*d));
    declaration name = {.kind = DECLARED_MACRO, .name = (*d)->name, .range = &bool_sort};
    PUSH(mem, next->declared,
         narrow                      ? narrow->declaration
         : set_has(&gone, id_of(*d)) ? arena_copy(mem, &name, sizeof name)
                                     : *d);
  }
  p->problem = next;
}

static void unfold(arena *mem, term_store *store, preprocessed *p) {
  p->rules = unfold_predicates(mem, store, p->problem, p->rules, &p->meanings);
  update_problem(mem, store, p);
}

/* Returns whether there were any. */
static bool drop_idle_parts(arena *mem, term_store *store, preprocessed *p) {
  narrowings made = {0};
  rules before = p->rules;
  p->rules = idle_parts_dropped(mem, store, before, &made);
  FOR_EACH (n, made) {
    PUSH(mem, p->meanings, n->wide);
    map_put(mem, &p->narrow, id_of(n->wide.declaration), &n->narrow);
  }
  update_problem(mem, store, p);
  return p->rules.at != before.at;
}

/* An idle input can keep a predicate from being unfolded, so that is tried again without them. */
preprocessed preprocess(arena *mem, term_store *store, const problem *p, rules all) {
  preprocessed result = {.given_problem = p, .problem = p, .given = all, .rules = all};
  if (problem_hides_predicate(mem, p))
    return result;
  result.rules = implied_premises_dropped(mem, store, all);
  unfold(mem, store, &result);
  if (drop_idle_parts(mem, store, &result))
    unfold(mem, store, &result);
  return result;
}

definitions preprocessed_model(arena *mem, term_store *store, const preprocessed *p,
                               definitions model, bool is_safe) {
  if (!p->meanings.len)
    return model;
  completion c = {.mem = arena_open(mem), .store = store};
  c.model = definitions_by_declaration(c.mem, model);
  definition goal = {.declaration = &unfold_goal, .body = term_bool(store, !is_safe)};
  map_put(c.mem, &c.model, id_of(&unfold_goal), &goal);
  for (size_t i = p->meanings.len; i-- > 0;) {
    const definition *gone = &p->meanings.at[i];
    definition own = {gone->declaration,
                      predicate_parameters(mem, store, p->given, gone->declaration), NULL};
    const term *body = term_substitute(c.mem, store, gone->body, gone->parameters, own.parameters);
    own.body = term_map(c.mem, store, body, with_model, &c, &(table){0});
    map_put(c.mem, &c.model, id_of(own.declaration), arena_copy(c.mem, &own, sizeof own));
  }
  definitions result = {0};
  FOR_EACH (d, p->given_problem->declared)
    if (is_predicate(p->given_problem, *d))
      PUSH(mem, result, *(const definition *)map_get(&c.model, id_of(*d)));
  arena_close(c.mem);
  return result;
}

derivation preprocessed_derivation(arena *mem, term_store *store, derivation d) {
  return implied_premises_derived(mem, store, resolvents_expanded(mem, store, d));
}
