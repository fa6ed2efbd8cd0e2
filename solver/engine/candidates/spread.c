#include "solver/engine/candidates/spread.h"

#include "solver/theory/definitions.h"
#include "solver/theory/truth.h"

/* For one predicate. Each way through the branches of a loop may bring a candidate of its own. */
enum { MOST_CANDIDATES = 48 };
/* Of a query that becomes a candidate under a quantifier. */
enum { MOST_INDICES = 2 };

typedef struct found {
  definition claim;
  bool goes_back, goes_on;    /* to the premises of rules, and to their heads */
  const struct found *source; /* optional */
} found;

typedef struct {
  terms parameters;
  rule_list deriving, using;
  table bodies; /* of its candidates */
  definitions given;
} predicate_state;

typedef struct {
  arena *mem;
  term_store *store;
  table predicates; /* by declaration */
  VECTOR(found *) queue;
} spreader;

static predicate_state *state_of(spreader *s, const declaration *d) {
  predicate_state *p = MAP_OBJECT(s->mem, &s->predicates, id_of(d), predicate_state);
  if (p->parameters.len < d->domain.len)
    p->parameters = predicate_parameters(s->mem, s->store, (rules){0}, d);
  return p;
}

/* Says terms of a rule in the parameters of one of its applications of a predicate. */
typedef struct {
  spreader *spreader;
  const term *atom;
  table parameters; /* by argument */
  table defined, done;
} viewpoint;

static const term *seen_from(viewpoint *v, const term *t);

static const term *image_of(void *data, const term *t) {
  viewpoint *v = data;
  const term *parameter = map_get(&v->parameters, id_of(t)),
             *meaning = t->op == OP_VARIABLE ? map_get(&v->defined, id_of(t)) : NULL;
  if (parameter || meaning)
    return parameter ? parameter : seen_from(v, meaning);
  return t->op == OP_EQUAL && t->at[0] == t->at[1] ? term_bool(v->spreader->store, true) : t;
}

static const term *seen_from(viewpoint *v, const term *t) {
  return term_map(v->spreader->mem, v->spreader->store, t, image_of, v, &v->done);
}

static viewpoint viewpoint_of(spreader *s, const rule *r, const term *atom) {
  viewpoint v = {.spreader = s, .atom = atom};
  terms parameters = state_of(s, atom->declaration)->parameters;
  for (size_t i = atom->len; i-- > 0;)
    if (atom->at[i]->op == OP_VARIABLE)
      map_put(s->mem, &v.parameters, id_of(atom->at[i]), parameters.at[i]);
  v.defined = definitions_in(s->mem, s->store, r->constraints,
                             (definition_style){.numbers = true, .kept = &v.parameters});
  return v;
}

/* Its variables other than the parameters. */
static terms locals_of(const viewpoint *v, const term *t) {
  spreader *s = v->spreader;
  table seen = {0};
  terms locals = {0};
  FOR_EACH (parameter, state_of(s, v->atom->declaration)->parameters)
    set_add(s->mem, &seen, id_of(*parameter));
  term_free_variables(s->mem, t, &seen, &locals);
  return locals;
}

/* What the rule says of the atom's arguments alone. The rest is appended to `others`, if given. */
static terms guards_seen(viewpoint *v, const rule *r, terms *others) {
  spreader *s = v->spreader;
  terms parameters = state_of(s, v->atom->declaration)->parameters, all = {0}, guards = {0};
  for (size_t i = 0; i < parameters.len; i++)
    PUSH(s->mem, all, term_equal(s->store, parameters.at[i], v->atom->at[i]));
  FOR_EACH (constraint, r->constraints)
    term_conjuncts(s->mem, s->store, *constraint, &all);
  FOR_EACH (t, all) {
    const term *guard = seen_from(v, *t);
    terms *list = locals_of(v, guard).len ? others : &guards;
    if (truth_folded(s->mem, s->store, guard)->op != OP_TRUE && list)
      PUSH(s->mem, *list, guard);
  }
  return guards;
}

static void add(spreader *s, const declaration *d, const term *body, found f) {
  predicate_state *p = state_of(s, d);
  if (p->bodies.len >= MOST_CANDIDATES || !set_add(s->mem, &p->bodies, id_of(body)))
    return;
  f.claim = (definition){.declaration = d, .parameters = p->parameters, .body = body};
  PUSH(s->mem, s->queue, arena_copy(s->mem, &f, sizeof f));
}

/* Round a loop, a candidate would come back as a new one each time. */
static bool may_visit(spreader *s, const found *f, const declaration *d) {
  for (; f; f = f->source)
    if (f->claim.declaration == d)
      return false;
  return !state_of(s, d)->given.len && state_of(s, d)->bodies.len < MOST_CANDIDATES;
}

/* What the hints say of the other premises, as far as it is about this one's arguments. For a call,
 * that is its precondition. */
static void add_context(viewpoint *v, const rule *r, terms *guards) {
  spreader *s = v->spreader;
  FOR_EACH (other, r->body) {
    definitions given = state_of(s, (*other)->declaration)->given;
    for (size_t i = 0; *other != v->atom && i < given.len; i++) {
      const term *t = seen_from(v, definition_at(s->mem, s->store, &given.at[i], *other));
      if (!locals_of(v, t).len)
        PUSH(s->mem, *guards, t);
    }
  }
}

static const term *denial_of(spreader *s, terms guards) {
  terms cases = {0};
  FOR_EACH (guard, guards)
    PUSH(s->mem, cases, term_not(s->store, *guard));
  return term_fold(s->store, OP_OR, &bool_sort, cases);
}

static void add_denial(spreader *s, const declaration *d, terms guards) {
  terms demanded = {0};
  term_conjuncts(s->mem, s->store, denial_of(s, guards), &demanded);
  FOR_EACH (t, demanded)
    add(s, d, *t, (found){.goes_back = true, .goes_on = true});
}

/* That the query's guards fail together. And that each fails by itself: one of them denies the
 * assertion, which may hold also where the loop goes on. A query about some cell of an array
 * demands the same of all cells. */
static void add_query(spreader *s, const rule *r, const term *premise) {
  viewpoint v = viewpoint_of(s, r, premise);
  terms others = {0}, guards = guards_seen(&v, r, &others);
  add_context(&v, r, &guards);
  add_denial(s, premise->declaration, guards);
  for (size_t i = 0; i < guards.len; i++)
    add_denial(s, premise->declaration, (terms){.at = guards.at + i, .len = 1});
  const term *rest = term_fold(s->store, OP_AND, &bool_sort, others);
  terms locals = locals_of(&v, rest);
  bool are_indices = locals.len && locals.len <= MOST_INDICES && r->body.len == 1;
  FOR_EACH (x, locals)
    are_indices &= (*x)->sort == &int_sort;
  if (!are_indices)
    return;
  APPEND(s->mem, guards, others);
  const terms both[] = {guards, others};
  for (size_t i = 0; i < COUNT(both); i++)
    add(s, premise->declaration,
        term_quantified(s->store, OP_FORALL, locals, denial_of(s, both[i])),
        (found){.goes_on = true});
}

/* The weakest precondition of `source` for a premise. Guards that the premise cannot say are left
 * out. */
static void add_demand(spreader *s, const rule *r, const term *premise, const found *source) {
  viewpoint v = viewpoint_of(s, r, premise);
  terms guards = guards_seen(&v, r, NULL);
  add_context(&v, r, &guards);
  const term *guard = term_fold(s->store, OP_AND, &bool_sort, guards);
  found back = {.goes_back = true, .source = source};
  const term *claim = seen_from(&v, definition_at(s->mem, s->store, &source->claim, r->head));
  if (locals_of(&v, claim).len)
    return;
  add(s, premise->declaration,
      guard->op == OP_TRUE ? claim : term_binary(s->store, OP_IMPLIES, &bool_sort, guard, claim),
      back);
}

static void pass_on(spreader *s, const rule *r, const found *source) {
  viewpoint v = viewpoint_of(s, r, r->head);
  FOR_EACH (premise, r->body) {
    if ((*premise)->declaration != source->claim.declaration)
      continue;
    const term *claim = seen_from(&v, definition_at(s->mem, s->store, &source->claim, *premise));
    if (!locals_of(&v, claim).len)
      add(s, r->head->declaration, claim, (found){.goes_on = true, .source = source});
  }
}

static void spread_from(spreader *s, size_t first) {
  for (size_t i = first; i < s->queue.len; i++) {
    const found *f = s->queue.at[i];
    const predicate_state *p = state_of(s, f->claim.declaration);
    for (size_t k = 0; f->goes_back && k < p->deriving.len; k++)
      FOR_EACH (premise, p->deriving.at[k]->body)
        if (may_visit(s, f, (*premise)->declaration))
          add_demand(s, p->deriving.at[k], *premise, f);
    FOR_EACH (r, p->using)
      if (f->goes_on && (*r)->head && may_visit(s, f, (*r)->head->declaration))
        pass_on(s, *r, f);
  }
}

/* What each rule says of its head, and that one of the rules does: a procedure's summary. */
static void add_guards(spreader *s, const declaration *d) {
  rule_list deriving = state_of(s, d)->deriving;
  terms cases = {0}, all = {0};
  FOR_EACH (r, deriving) {
    viewpoint v = viewpoint_of(s, *r, (*r)->head);
    terms guards = guards_seen(&v, *r, NULL);
    PUSH(s->mem, cases, term_fold(s->store, OP_AND, &bool_sort, guards));
    APPEND(s->mem, all, guards);
  }
  if (cases.len > 1 && terms_find(cases, term_bool(s->store, true)) == NONE)
    add(s, d, term_fold(s->store, OP_OR, &bool_sort, cases), (found){.goes_on = true});
  FOR_EACH (guard, all)
    add(s, d, *guard, (found){.goes_on = true});
}

definitions spread_candidates(arena *mem, term_store *store, rules all, definitions given) {
  spreader s = {.mem = mem, .store = store};
  FOR_EACH (d, given) {
    PUSH(mem, state_of(&s, d->declaration)->given, *d);
    found f = {.claim = *d, .goes_back = true, .goes_on = true};
    PUSH(mem, s.queue, arena_copy(mem, &f, sizeof f));
  }
  FOR_EACH (r, all) {
    if (r->head)
      PUSH(mem, state_of(&s, r->head->declaration)->deriving, r);
    FOR_EACH (premise, r->body) {
      PUSH(mem, state_of(&s, (*premise)->declaration)->using, r);
      if (!r->head)
        add_query(&s, r, *premise);
    }
  }
  spread_from(&s, 0);
  size_t of_claims = s.queue.len;
  FOR_EACH (r, all)
    if (r->head && state_of(&s, r->head->declaration)->deriving.at[0] == r &&
        !state_of(&s, r->head->declaration)->given.len)
      add_guards(&s, r->head->declaration);
  spread_from(&s, of_claims);
  definitions more = {0};
  for (size_t i = given.len; i < s.queue.len; i++)
    PUSH(mem, more, s.queue.at[i]->claim);
  return more;
}
