#include "solver/search/terms/cells.h"

#include "solver/engine/arrays/claims.h"
#include "solver/search/proved.h"

enum {
  EFFORT_MS = 1500, /* for one attempt */
  QUESTION_MS = 40, /* for one proof */
  DEPTH = 1,
};

typedef struct {
  term_store *store;
  const problem *problem;
  rules rules;
  const char *prefix; /* of the names of helpers */
  definitions known;
  definitions offered; /* further candidates, which are wanted too */
  bool is_checked;     /* the rules are the problem's */
  bool allows_constants;
  claims_reach reach;
  definitions found;
} cell_search;

static bool is_asked_about(const cell_search *s, const declaration *d) {
  FOR_EACH (known, s->known)
    if (known->declaration == d)
      return true;
  return false;
}

/* The other claims are proved only if these need them. */
static bool is_wanted(const cell_search *s, const array_claims *claims, size_t place) {
  const definition *d = &claims->all.at[place];
  return claims->is_readable[place] && (d->body->contents & (HAS_QUANTIFIER | HAS_RECURSION)) &&
         is_asked_about(s, d->declaration);
}

static table taken_names(arena *mem, const cell_search *s) {
  table names = claims_taken_names(mem, s->problem, s->rules), seen = {0};
  terms parts = {0};
  FOR_EACH (d, s->known)
    term_dependencies(mem, d->body, &seen, &parts);
  FOR_EACH (t, parts)
    if (term_applies(*t, DECLARED_RECURSIVE))
      name_entry(mem, &names, (*t)->declaration->name);
  return names;
}

static definitions among(arena *mem, definitions kept, definitions wanted) {
  definitions found = {0};
  FOR_EACH (d, wanted)
    FOR_EACH (other, kept)
      if (other->declaration == d->declaration && other->body == d->body)
        PUSH(mem, found, *d);
  return found;
}

static void search_cells(arena *mem, void *data) {
  cell_search *s = data;
  term_store *store = term_store_copy(mem, s->store);
  table taken = taken_names(mem, s);
  array_runs runs = claims_run(mem, store, s->problem, s->rules, 0);
  claims_question asked = {.prefix = s->prefix,
                           .taken = &taken,
                           .runs = &runs,
                           .reach = s->reach,
                           .is_for_reader = true};
  array_claims claims = claims_of_arrays(mem, store, &asked);
  definitions wanted = {0};
  APPEND(mem, wanted, s->offered);
  for (size_t i = 0; i < claims.all.len; i++)
    if (!s->allows_constants && (claims.all.at[i].body->contents & DEPENDENCIES))
      claims.all.at[i].body = term_bool(store, true);
    else if (is_wanted(s, &claims, i))
      PUSH(mem, wanted, claims.all.at[i]);
  houdini_question q = {.rules = s->rules,
                        .assumptions = s->problem->assumptions,
                        .candidates = claims.all,
                        .ticks = milliseconds(QUESTION_MS)};
  APPEND(mem, q.candidates, s->offered);
  knowledge proved = {
      .invariants =
          demand_these(mem, &q, (demand_plan){.depth = DEPTH, .ranks = claims.ranks}, wanted).kept};
  if (s->is_checked && !proved_is_inductive(mem, s->problem, &proved))
    return;
  q.candidates = among(mem, proved.invariants, wanted);
  q.known.invariants = s->known;
  s->found = demand_independent(mem, &q, (demand_plan){.depth = DEPTH});
}

/* Pairs of indices are costly, so without time for them it does without. */
static definitions cells_found(arena *mem, cell_search s) {
  if (!claims_apply(mem, s.rules))
    return (definitions){0};
  s.reach = (claims_reach){.has_pairs = s.is_checked, .has_derived = true};
  if (attempt_within(mem, milliseconds(EFFORT_MS), search_cells, &s))
    return s.found;
  s.reach = (claims_reach){0};
  return attempt_within(mem, milliseconds(EFFORT_MS), search_cells, &s) ? s.found
                                                                        : (definitions){0};
}

definitions cells_invariants(arena *mem, term_store *store, const problem *p, rules all,
                             definitions known) {
  return cells_found(mem, (cell_search){.store = store,
                                        .problem = p,
                                        .rules = all,
                                        .prefix = "",
                                        .known = known,
                                        .is_checked = true,
                                        .allows_constants = true});
}

/* Each predicate gets the state at the start as its first parameters. */
typedef struct {
  arena *mem;
  term_store *store;
  terms start;
  table wider; /* by declaration */
} history;

static const term *with_start(history *h, const declaration *d, terms arguments) {
  if (!set_has(&h->wider, id_of(d))) {
    declaration *wider = NEW(h->mem, declaration);
    *wider = (declaration){.kind = DECLARED_RELATION, .name = d->name, .range = &bool_sort};
    FOR_EACH (x, h->start)
      PUSH(h->mem, wider->domain, (*x)->sort);
    APPEND(h->mem, wider->domain, d->domain);
    map_put(h->mem, &h->wider, id_of(d), wider);
  }
  terms all = {0};
  APPEND(h->mem, all, h->start);
  APPEND(h->mem, all, arguments);
  return term_apply(h->store, map_get(&h->wider, id_of(d)), all, &bool_sort);
}

static const term *atom_with_start(history *h, const term *atom) {
  return with_start(h, atom->declaration, term_arguments(h->mem, atom));
}

static rules rules_with_start(history *h, const cells_loop *loop) {
  rules all = {0};
  PUSH(h->mem, all, (rule){.head = with_start(h, loop->header, h->start)});
  FOR_EACH (own, loop->steps) {
    assert(own->body.len == 1 && own->head);
    rule r = {.constraints = own->constraints, .head = atom_with_start(h, own->head)};
    PUSH(h->mem, r.body, atom_with_start(h, own->body.at[0]));
    PUSH(h->mem, all, r);
  }
  return all;
}

/* What the loop keeps has one name. */
static const term *conjoined(arena *mem, term_store *store, const cells_loop *loop,
                             definitions found, terms same) {
  terms given = {0}, before = {0}, after = {0}, parts = {0};
  term_conjuncts(mem, store, loop->known, &given);
  FOR_EACH (d, found)
    PUSH(mem, parts, term_substitute(mem, store, d->body, d->parameters, loop->states));
  FOR_EACH (t, same) {
    const term *mirrored = term_equal(store, (*t)->at[1], (*t)->at[0]);
    if (terms_find(parts, *t) != NONE || terms_find(given, *t) != NONE ||
        terms_find(given, mirrored) != NONE) {
      PUSH(mem, after, (*t)->at[0]);
      PUSH(mem, before, (*t)->at[1]);
    }
  }
  FOR_EACH (t, parts)
    *t = terms_find(same, *t) != NONE ? *t : term_substitute(mem, store, *t, after, before);
  return term_fold(store, OP_AND, &bool_sort, parts);
}

const term *cells_summary(arena *mem, term_store *store, const problem *p, const cells_loop *loop) {
  history h = {.mem = mem,
               .store = store,
               .start = predicate_parameters(mem, store, (rules){0}, loop->header)};
  cell_search s = {.store = store,
                   .problem = p,
                   .rules = rules_with_start(&h, loop),
                   .prefix = arena_format(mem, "%s.", loop->header->name),
                   .allows_constants = loop->are_constants_fixed};
  definition summary = {.declaration = map_get(&h.wider, id_of(loop->header)),
                        .parameters = loop->states,
                        .body = loop->known};
  PUSH(mem, s.known, summary);
  terms same = {0};
  for (size_t i = 0; i < h.start.len; i++) {
    PUSH(mem, same,
         summary.body = term_equal(store, loop->states.at[h.start.len + i], loop->states.at[i]));
    if (h.start.at[i]->sort->kind == SORT_ARRAY)
      PUSH(mem, s.offered, summary);
  }
  return conjoined(mem, store, loop, cells_found(mem, s), same);
}
