#include "solver/engine/arrays/claims.h"

#include "solver/engine/arrays/comparisons.h"
#include "solver/engine/arrays/fitting.h"
#include "solver/engine/arrays/gather.h"
#include "solver/engine/candidates/spread.h"
#include "solver/horn/run/cases.h"
#include "solver/horn/run/small.h"
#include "solver/theory/data/components.h"

enum {
  RUNS = 140,
  MOST_PARAMETERS = 24, /* of a predicate that gets claims */
};

static claim_lists claims_about(vocabularies *v, const concrete_states *p,
                                const claims_question *q) {
  claims_reach reach = q->reach;
  term_store *store = v->forms.names.store;
  const vocabulary *own = vocabulary_of(v, p->declaration);
  const term *both[MOST_INDICES] = {v->k, v->l};
  claim_lists found = {0};
  if (!p->states.len)
    PUSH(store->mem, found.of_rank[0], term_bool(store, false));
  for (size_t count = 0;
       p->states.len && p->parameters.len <= MOST_PARAMETERS && count <= (reach.has_pairs ? 2 : 1);
       count++) {
    study s = {.mem = arena_open(store->mem),
               .store = store,
               .all = v,
               .own = own,
               .indices = {.at = both, .len = count},
               .reach = reach,
               .is_for_reader = q->is_for_reader,
               .found = &found};
    study_begin(&s, p);
    fitting_add_claims(&s);
    comparisons_add_claims(&s);
    arena_close(s.mem);
  }
  return found;
}

bool claims_apply(arena *mem, rules all) {
  arena *scratch = arena_open(mem);
  term_store *store = term_store_new(scratch);
  terms arrays = {0};
  table seen = {0};
  FOR_EACH (r, all)
    for (size_t i = 0; r->head && i < r->head->len; i++)
      if (set_add(scratch, &seen, id_of(r->head->at[i]->sort)))
        term_components(scratch, store, r->head->at[i], false, &(terms){0}, &arrays);
  bool applies = false;
  FOR_EACH (a, arrays)
    applies |= sort_is_row((*a)->sort);
  arena_close(scratch);
  return applies;
}

/* What the queries and the guards say as they stand, such as a precondition with a quantifier. */
static void add_spread(arena *mem, const concrete_states *p, definitions spread,
                       definitions *found) {
  enum { TESTS = 24, TESTS_OF_QUANTIFIER = 6 };
  FOR_EACH (d, spread) {
    bool holds = d->declaration == p->declaration;
    size_t tests =
        smaller(p->states.len, d->body->contents & HAS_QUANTIFIER ? TESTS_OF_QUANTIFIER : TESTS);
    for (size_t i = 0; holds && i < tests; i++) {
      arena *scratch = arena_open(mem);
      evaluator e =
          concrete_evaluator(scratch, d->parameters, p->states.at[i * p->states.len / tests]);
      e.settle = small_settle;
      holds = !value_is(evaluate(&e, d->body), false);
      arena_close(scratch);
    }
    if (holds)
      PUSH(mem, *found, *d);
  }
}

/* Whether the rules themselves speak of two cells at once, as those of a matrix do. */
static bool speak_of_pairs(const vocabularies *v) {
  FOR_EACH (own, v->all) {
    terms all = {0};
    APPEND(v->forms.names.mem, all, (*own)->of_kind[TERM_CELL]);
    APPEND(v->forms.names.mem, all, (*own)->of_kind[TERM_DEMAND]);
    FOR_EACH (t, all)
      if (form_mentions(v->forms.names.mem, *t, v->l))
        return true;
  }
  return false;
}

table claims_taken_names(arena *mem, const problem *p, rules all) {
  table names = {0};
  FOR_EACH (d, p->declared)
    name_entry(mem, &names, (*d)->name);
  FOR_EACH (r, all)
    FOR_EACH (v, r->variables)
      name_entry(mem, &names, (*v)->name);
  return names;
}

static array_runs runs_of(arena *mem, term_store *store, const problem *p, rules all,
                          uint64_t seed) {
  array_runs runs = {.small = miniature_of(mem, store, all, p->assumptions)};
  concrete_plan plan = {.runs = RUNS,
                        .largest = runs.small.largest,
                        .seed = seed,
                        .reaches_goal = &runs.reach_a_query};
  runs.drawn = concrete_run(mem, store, runs.small.rules, plan);
  size_t reached = 0;
  FOR_EACH (each, runs.drawn)
    reached += each->states.len > STUDY_LEAST_STATES;
  runs.are_enough = 2 * reached > runs.drawn.len;
  return runs;
}

/* Each rule keeps only its premise with most arguments, and goes if nothing then uses its head. */
static rules with_widest_premises(arena *mem, rules all) {
  table used = {0};
  rules thin = {0}, kept = {0};
  FOR_EACH (r, all) {
    PUSH(mem, thin, *r);
    terms *body = &LAST(thin).body;
    FOR_EACH (premise, r->body)
      if (premise == r->body.at || (*premise)->len > body->at[0]->len)
        *body = (terms){.at = premise, .len = 1};
    FOR_EACH (premise, *body)
      set_add(mem, &used, id_of((*premise)->declaration));
  }
  FOR_EACH (r, thin)
    if (!r->head || set_has(&used, id_of(r->head->declaration)))
      PUSH(mem, kept, *r);
  return kept;
}

/* Random states seldom fit several premises at once, and the narrower ones often add nothing. */
array_runs claims_run(arena *mem, term_store *store, const problem *p, rules all, uint64_t seed) {
  rules cases = cases_of(mem, store, all);
  array_runs runs = runs_of(mem, store, p, cases, seed);
  bool has_several = false;
  FOR_EACH (r, cases)
    has_several |= r->body.len > 1;
  return runs.are_enough || !has_several
             ? runs
             : runs_of(mem, store, p, with_widest_premises(mem, cases), seed);
}

static bool have_derived(const vocabularies *v) {
  FOR_EACH (own, v->all)
    if ((*own)->of_kind[TERM_SUM].len || (*own)->of_kind[TERM_COMPUTED].len)
      return true;
  return false;
}

typedef struct {
  definitions of_rank[DEMAND_RANKS];
  table readable; /* their bodies */
} ranked_claims;

static ranked_claims all_claims(arena *mem, vocabularies *v, const claims_question *q) {
  term_store *store = v->forms.names.store;
  definitions spread = spread_candidates(mem, store, q->runs->small.rules, (definitions){0});
  ranked_claims found = {0};
  FOR_EACH (p, q->runs->drawn) {
    claim_lists claims = claims_about(v, p, q);
    terms parameters = vocabulary_of(v, p->declaration)->parameters;
    FOR_EACH (t, claims.readable)
      set_add(mem, &found.readable, id_of(*t));
    for (size_t rank = 0; rank < DEMAND_RANKS; rank++)
      FOR_EACH (t, claims.of_rank[rank])
        PUSH(mem, found.of_rank[rank],
             (definition){.declaration = p->declaration, .parameters = parameters, .body = *t});
    add_spread(mem, p, spread, &found.of_rank[DEMAND_RANKS - 1]);
  }
  return found;
}

array_claims claims_of_arrays(arena *mem, term_store *store, const claims_question *q) {
  const miniature *small = &q->runs->small;
  vocabularies *v =
      vocabulary_new(mem, store, small->rules, q->is_for_reader ? NONE : small->meanings.len);
  gather_terms(v, q->prefix, q->taken);
  claims_question wider = *q;
  wider.reach.has_pairs |= speak_of_pairs(v);
  ranked_claims ranked = all_claims(mem, v, &wider);
  array_claims found = {.lacks_derived = have_derived(v) && !q->reach.has_derived};
  for (size_t rank = 0; rank < DEMAND_RANKS; rank++) {
    found.ranks.starts[rank] = found.all.len;
    APPEND(mem, found.all, ranked.of_rank[rank]);
  }
  found.is_readable = NEW_ARRAY(mem, bool, found.all.len + 1);
  for (size_t i = 0; i < found.all.len; i++) {
    definition *d = &found.all.at[i];
    found.is_readable[i] = set_has(&ranked.readable, id_of(d->body));
    *d = miniature_restored(mem, store, small, *d);
    d->body = form_normal(&v->forms, d->body);
  }
  return found;
}
