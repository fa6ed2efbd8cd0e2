/* Views that apply a named function (see families.h). It is applied to all tuples of a predicate's
 * arguments, and an application becomes a view if concrete runs show it in a new equation, alone or
 * with one other. So the order of the arguments does not matter. */
#include "algebra/ideal/ideal.h"
#include "solver/law/helpers.h"
#include "solver/theory/evaluate.h"
#include "solver/view/families.h"
#include "solver/view/view.h"

/* Effort only: these bound the search for views. */
enum { DEEPEST = 64, MOST_CHOSEN = 4 };

/* The members of the family at one tuple. */
typedef struct {
  terms views;
  variables names, inputs;
  const rational **values; /* by sample: one for each view, or NULL if some is unknown */
  polys equations;         /* among its names and its inputs, then also the other arguments */
} candidate;

typedef VECTOR(candidate *) candidates;

typedef struct {
  candidate *first, *second;
  size_t length; /* of the shortest new equation */
} finding;

typedef struct {
  arena *mem;
  term_store *store;
  const family *family;
  states samples;
  variables pre, numbers; /* the latter are distinct in the samples */
  terms arguments;
  polys known; /* among the numbers */
  candidates all;
  VECTOR(finding) findings;
} naming;

static const rational *values_at(const naming *s, evaluator *e, terms tuple,
                                 const rational *state) {
  terms numerals = {0};
  FOR_EACH (t, tuple) {
    size_t i = terms_find(s->arguments, *t);
    PUSH(e->mem, numerals, i == NONE ? *t : term_of_number(s->store, state[i], (*t)->sort));
  }
  rationals found = {0};
  FOR_EACH (f, s->family->members) {
    e->calls = 0;
    value v = evaluate(e, helper_call(s->store, *f, numerals));
    if (!v.known)
      return NULL;
    PUSH(e->mem, found, v.number);
  }
  return found.at;
}

typedef struct {
  const naming *naming;
  terms tuple;
  const rational **values;
  bool are_known; /* nearly all of them */
} tabulation;

static void tabulate(arena *mem, void *data) {
  tabulation *t = data;
  const naming *s = t->naming;
  evaluator e = {mem, &(assignment){.total = false}, .deepest = DEEPEST};
  for (size_t i = 0, unknown = 0; i < s->samples.len; i++) {
    t->values[i] = values_at(s, &e, t->tuple, s->samples.at[i]);
    if (!t->values[i] && ++unknown > s->samples.len / 16)
      return;
  }
  t->are_known = true;
}

/* A tuple in the wrong order may make numbers that are too large. */
static void add_candidate(naming *s, terms tuple, variables inputs) {
  candidate c = {.inputs = variables_join(s->mem, inputs, (variables){0}),
                 .values = NEW_ARRAY(s->mem, const rational *, s->samples.len)};
  tabulation t = {s, tuple, c.values, false};
  attempt_within(s->mem, 8 * tuned_ticks(s->mem, TUNE_glance), tabulate, &t);
  if (!t.are_known)
    return;
  FOR_EACH (f, s->family->members) {
    PUSH(s->mem, c.views, helper_call(s->store, *f, tuple));
    PUSH(s->mem, c.names, variable_fresh(s->mem, DOMAIN_REAL));
  }
  PUSH(s->mem, s->all, arena_copy(s->mem, &c, sizeof c));
}

static void add_tuples(naming *s, terms *tuple, variables *inputs) {
  sorts wanted = s->family->members.at[0]->domain;
  if (tuple->len == wanted.len) {
    add_candidate(s, *tuple, *inputs);
    return;
  }
  for (size_t i = 0; !tuple->len && i < s->family->first_arguments.len; i++) {
    PUSH(s->mem, *tuple, s->family->first_arguments.at[i]);
    add_tuples(s, tuple, inputs);
    tuple->len--;
  }
  FOR_EACH (v, s->numbers) {
    const term *argument = s->arguments.at[variables_find(s->pre, *v)];
    if (argument->sort != wanted.at[tuple->len] || variables_find(*inputs, *v) != NONE ||
        (s->family->is_symmetric && inputs->len && *v < LAST(*inputs)) ||
        s->all.len >= tuned(s->mem, TUNE_candidates))
      continue;
    PUSH(s->mem, *tuple, argument);
    PUSH(s->mem, *inputs, *v);
    add_tuples(s, tuple, inputs);
    tuple->len--;
    inputs->len--;
  }
}

/* The samples that all of the candidates have values for, with those values appended. */
static states extended(arena *mem, const naming *s, candidates these) {
  states result = {0};
  for (size_t i = 0; i < s->samples.len; i++) {
    rationals row = {0};
    for (size_t j = 0; j < s->pre.len; j++)
      PUSH(mem, row, s->samples.at[i][j]);
    bool is_whole = true;
    FOR_EACH (c, these)
      for (size_t j = 0; (is_whole &= (*c)->values[i] != NULL) && j < (*c)->names.len; j++)
        PUSH(mem, row, (*c)->values[i][j]);
    if (is_whole)
      PUSH(mem, result, row.at);
  }
  return result;
}

/* Of degree 2 at most, among the given numbers and the candidates' values. */
static polys equations_among(naming *s, variables numbers, candidates these) {
  arena *mem = arena_open(s->mem);
  variables layout = s->pre;
  FOR_EACH (c, these) {
    layout = variables_join(mem, layout, (*c)->names);
    numbers = variables_join(mem, numbers, (*c)->names);
  }
  monomials columns = {0};
  PUSH(mem, columns, (monomial){0});
  APPEND(mem, columns, monomials_up_to(mem, numbers, 2));
  polys found = polys_copy(s->mem, interpolation_kernel(mem, extended(mem, s, these), layout,
                                                        columns, tuned(mem, TUNE_candidates)));
  arena_close(mem);
  return found;
}

static void note_if_new(naming *s, finding f, polys equations, polys old) {
  groebner *implied = equations.len ? groebner_truncated(s->mem, old, 3) : NULL;
  f.length = NONE;
  FOR_EACH (p, equations)
    if (!groebner_contains(s->mem, implied, *p))
      f.length = smaller(f.length, 4 * poly_degree(*p) + p->len);
  if (f.length != NONE)
    PUSH(s->mem, s->findings, f);
}

/* What holds among a tuple and its values may be a law of the function, which says nothing. */
static void try_alone(naming *s, candidate *c) {
  candidates one = {&c, 1, 0};
  polys old = polys_join(s->mem, s->known, equations_among(s, c->inputs, one));
  c->equations = equations_among(s, s->numbers, one);
  note_if_new(s, (finding){c, c, 0}, c->equations, old);
}

/* The same goes for two orders of one tuple. */
static void try_pair(naming *s, candidate *a, candidate *b) {
  if (a->inputs.len > 1 && a->inputs.len == b->inputs.len &&
      !variables_without(s->mem, a->inputs, b->inputs).len)
    return;
  candidate *both[] = {a, b};
  polys found = equations_among(s, s->numbers, (candidates){both, 2, 0});
  if (found.len + s->known.len > a->equations.len + b->equations.len)
    note_if_new(s, (finding){a, b, 0}, found, polys_join(s->mem, a->equations, b->equations));
}

static void try_condition(naming *s, candidate *c) {
  for (size_t i = 0; i < s->samples.len; i++)
    if (c->values[i] && rational_is_zero(c->values[i][0]))
      return;
  PUSH(s->mem, s->findings, (finding){c, c, 0});
}

static int shortest_first(const void *a, const void *b) {
  const finding *x = a, *y = b;
  size_t ranks[] = {2 * x->length + (x->first != x->second),
                    2 * y->length + (y->first != y->second)};
  if (ranks[0] != ranks[1])
    return ranks[0] < ranks[1] ? -1 : 1;
  return x->first != y->first ? (x->first->names.at[0] < y->first->names.at[0] ? -1 : 1)
                              : (x->second->names.at[0] > y->second->names.at[0]) -
                                    (x->second->names.at[0] < y->second->names.at[0]);
}

static void choose_once(arena *mem, candidates *chosen, candidate *c) {
  FOR_EACH (known, *chosen)
    if (*known == c)
      return;
  PUSH(mem, *chosen, c);
}

/* Short runs suggest equations that are false, and those are long. So the shortest are taken, up to
 * the first that needs a pair. */
static candidates choose(naming *s) {
  candidates chosen = {0};
  bool is_condition = s->family->members.at[0]->range == &bool_sort;
  FOR_EACH (c, s->all)
    (is_condition ? try_condition : try_alone)(s, *c);
  for (size_t i = 0; !is_condition && i < s->all.len; i++)
    for (size_t j = 0; j < i; j++)
      try_pair(s, s->all.at[j], s->all.at[i]);
  SORT(s->findings, shortest_first);
  FOR_EACH (f, s->findings) {
    choose_once(s->mem, &chosen, f->first);
    choose_once(s->mem, &chosen, f->second);
    if (chosen.len >= MOST_CHOSEN || f->first != f->second)
      break;
  }
  return chosen;
}

static variables distinct_numbers(arena *mem, variables pre, states all) {
  variables result = {0};
  table seen = {0};
  for (size_t i = 0; i < pre.len; i++) {
    uint64_t hash = 0;
    FOR_EACH (state, all)
      hash = hash_mix(hash, rational_hash((*state)[i]));
    if (variable_domain(pre.at[i]) != DOMAIN_BOOL && set_add(mem, &seen, hash))
      PUSH(mem, result, pre.at[i]);
  }
  return result;
}

static bool add_family(view_request *r, const states *drawn, const family *f) {
  arena *mem = r->mem;
  states *with_views = NEW_ARRAY(mem, states, r->system->predicates.len);
  bool any = false;
  for (size_t p = 0; p < system_goal(r->system); p++) {
    const predicate *own = &r->system->predicates.at[p];
    naming s = {mem, r->store, f, drawn[p], own->pre, .known = {0}};
    s.numbers = distinct_numbers(mem, own->pre, drawn[p]);
    s.arguments = views_at(mem, r->store, &own->views, own->views.parameters, NULL);
    if (s.samples.len) {
      s.known = equations_among(&s, s.numbers, (candidates){0});
      add_tuples(&s, &(terms){0}, &(variables){0});
    }
    candidates chosen = choose(&s);
    with_views[p] = extended(mem, &s, chosen);
    FOR_EACH (c, chosen)
      APPEND(mem, r->abstraction.sets[p].views, (*c)->views);
    any |= chosen.len > 0;
  }
  r->samples = with_views;
  return any;
}

/* The families that are still to be tried, with the samples that serve them all. */
typedef struct {
  families left;
  const states *drawn;
} backlog;

bool functions_views(view_request *r) {
  backlog rest = r->rest ? *(const backlog *)r->rest : (backlog){0};
  if (!r->rest && r->system)
    rest.left = families_of(r->mem, r->store, r->problem, r->system);
  if (rest.left.len && !rest.drawn)
    rest.drawn = view_samples(r);
  bool found = false;
  for (; !found && rest.left.len; rest.left.len--, rest.left.at++)
    found = !view_is_polynomial(r, rest.left.at->members.at[0]) &&
            add_family(r, rest.drawn, rest.left.at);
  r->rest = rest.left.len ? arena_copy(r->mem, &rest, sizeof rest) : NULL;
  return found;
}
