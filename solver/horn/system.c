#include "solver/horn/system.h"

#include "lirr/formula/rewrite.h"
#include "solver/theory/definitions.h"
#include "solver/theory/quantified/triggers.h"

#include <string.h>

terms arithmetic_terms(arena *mem, terms all) {
  terms kept = {0};
  FOR_EACH (t, all)
    if (sort_is_arithmetic((*t)->sort))
      PUSH(mem, kept, *t);
  return kept;
}

terms views_at(arena *mem, term_store *store, const view_set *set, terms parameters,
               const term *index) {
  terms all = arithmetic_terms(mem, parameters), from = {0}, to = {0};
  if (!set->views.len)
    return all;
  APPEND(mem, from, set->parameters);
  APPEND(mem, to, parameters);
  if (set->index) {
    PUSH(mem, from, set->index);
    PUSH(mem, to, index ? index : set->index);
  }
  term together = {.op = OP_AND, .sort = &bool_sort, .len = set->views.len, .at = set->views.at};
  APPEND(mem, all, *term_substitute(mem, store, term_make(store, together), from, to));
  return all;
}

static predicate predicate_of(arena *mem, const declaration *d, view_set views) {
  predicate p = {.declaration = d, .views = views};
  FOR_EACH (s, d->domain)
    if (sort_is_arithmetic(*s))
      PUSH(mem, p.pre, variable_fresh(mem, sort_domain(*s)));
  FOR_EACH (view, views.views)
    PUSH(mem, p.pre, variable_fresh(mem, sort_domain((*view)->sort)));
  p.post = variables_like(mem, p.pre);
  return p;
}

/* A clause under construction. */
typedef struct {
  lowering *lowering;
  const horn_system *system;
  const table *places;
  clause *clause;
  variables variables; /* of its head and calls, still to be equated with */
  terms terms;
  const term *index; /* of its head */
  bool is_coarse;
} builder;

static void add_arguments(builder *b, const predicate *p, const term *application, variables as,
                          const term *index) {
  lowering *l = b->lowering;
  FOR_EACH (argument, *application)
    l->opaque |= !sort_is_arithmetic((*argument)->sort) && !sort_is_word((*argument)->sort);
  APPEND(l->mem, b->terms,
         views_at(l->mem, l->store, &p->views, term_arguments(l->mem, application), index));
  APPEND(l->mem, b->variables, as);
}

static const predicate *callee_of(const builder *b, const term *application) {
  return &b->system->predicates.at[index_get(b->places, id_of(application->declaration))];
}

static void add_call(builder *b, const term *application, const term *index) {
  arena *mem = b->lowering->mem;
  const predicate *p = callee_of(b, application);
  PUSH(mem, b->clause->body,
       (call){(size_t)(p - b->system->predicates.at), p->pre,
              b->clause->body.len ? variables_like(mem, p->pre) : p->pre});
  add_arguments(b, p, application, LAST(b->clause->body).arguments, index);
}

/* An argument that is a variable met for the first time simply becomes the parameter. */
static formulas equate(builder *b) {
  lowering *l = b->lowering;
  formulas parts = {0};
  for (size_t i = 0; i < b->terms.len; i++) {
    const term *t = definition_followed(&l->definitions, b->terms.at[i]);
    if (t->op == OP_VARIABLE && !set_has(&l->images, id_of(t)))
      lower_bind(l, t, b->variables.at[i]);
  }
  for (size_t i = 0; i < b->terms.len; i++)
    PUSH(l->mem, parts, lower_equals(l, b->variables.at[i], b->terms.at[i]));
  b->terms.len = b->variables.len = 0;
  return parts;
}

/* The indices at which the clause reads what the call's views speak of; that of the head first. */
static terms instances_of(builder *b, const term *application) {
  lowering *l = b->lowering;
  const view_set *set = &callee_of(b, application)->views;
  const term *k = term_variable(l->store, "k", &int_sort);
  terms views = views_at(l->mem, l->store, set, term_arguments(l->mem, application), k),
        found = {0};
  table known = {0}, seen = {0};
  tuples matches = triggers_match(l, (terms){.at = &k, .len = 1},
                                  term_fold(l->store, OP_AND, &bool_sort, views), &known);
  FOR_EACH (match, matches) {
    poly number = lower_number(l, match->at[0]);
    if (poly_index(&seen, number) != NONE)
      continue;
    poly_set_index(l->mem, &seen, number, 0);
    PUSH(l->mem, found, match->at[0]);
    if (b->index && poly_equal(number, lower_number(l, b->index))) {
      LAST(found) = found.at[0];
      found.at[0] = b->index;
    }
  }
  if (!found.len)
    PUSH(l->mem, found, b->index ? b->index : k);
  return found;
}

static const formula *add_indexed_calls(builder *b, bool all_instances) {
  /* With fewer, the clause assumes less of its premises. */
  enum { MOST_INSTANCES = 4 };
  FOR_EACH (t, b->clause->rule->body) {
    terms places = callee_of(b, *t)->views.index ? instances_of(b, *t) : (terms){0};
    for (size_t i = 0; i < smaller(places.len, all_instances || !b->index ? MOST_INSTANCES : 1);
         i++)
      add_call(b, *t, places.at[i]);
  }
  return lower_finish(b->lowering, formula_all(b->lowering->mem, equate(b)));
}

static const clause *clause_of(arena *mem, term_store *store, builder b, const rule *r,
                               terms assumptions, const abstraction *a) {
  clause *c = b.clause = NEW(mem, clause);
  lowering *l = b.lowering = NEW(mem, lowering);
  table defined =
      definitions_in(mem, store, r->constraints, (definition_style){.numbers = a->has_cells});
  *l = (lowering){.mem = mem,
                  .store = store,
                  .definitions = defined,
                  .signs = a->signs,
                  .wrapping = a->wrapping,
                  .eliminates = true};
  l->hides_bits = a->hides_bits;
  l->approximated = r->is_weakened;
  l->theorems = a->theorems;
  l->reads_only = l->is_coarse = b.is_coarse;
  *c = (clause){.head = r->head ? index_get(b.places, id_of(r->head->declaration))
                                : system_goal(b.system),
                .rule = r,
                .lowering = l};
  const predicate *head = &b.system->predicates.at[c->head];
  FOR_EACH (t, r->body)
    if (!callee_of(&b, *t)->views.index)
      add_call(&b, *t, NULL);
  b.index = head->views.index ? term_variable(store, "k", &int_sort) : NULL;
  if (r->head)
    add_arguments(&b, head, r->head, head->post, b.index);
  formulas parts = equate(&b);
  FOR_EACH (t, r->constraints)
    PUSH(mem, parts, lower_formula(l, *t));
  FOR_EACH (t, assumptions)
    PUSH(mem, parts, lower_formula(l, *t));
  c->constraint = lower_finish(l, formula_all(mem, parts));
  if (c->body.len < r->body.len)
    c->constraint = formula_and(mem, c->constraint, add_indexed_calls(&b, a->all_instances));
  c->joint = c->constraint;
  return c;
}

static bool have_same_views(terms a, terms b) {
  return a.len == b.len && (!a.len || memcmp(a.at, b.at, a.len * sizeof *a.at) == 0);
}

static bool is_coarse(const abstraction *a, size_t rule_place) {
  return a->traced && !a->traced[rule_place];
}

static bool is_unchanged(const horn_system *s, const horn_system *earlier, size_t rule_place) {
  const abstraction *a = &s->abstraction, *b = &earlier->abstraction;
  const clause *c = earlier->clauses.at[rule_place];
  bool same = a->has_cells == b->has_cells && a->all_instances == b->all_instances &&
              a->wrapping == b->wrapping && is_coarse(a, rule_place) == is_coarse(b, rule_place) &&
              a->theorems.len == b->theorems.len &&
              s->predicates.at[c->head].pre.at == earlier->predicates.at[c->head].pre.at;
  FOR_EACH (use, c->body)
    same &= s->predicates.at[use->predicate].pre.at == use->parameters.at;
  return same;
}

horn_system system_of_rules(arena *mem, term_store *store, const problem *p, rules all,
                            const abstraction *a, const horn_system *earlier) {
  horn_system s = {.abstraction = *a};
  table places = {0};
  FOR_EACH (d, p->declared) {
    size_t i = s.predicates.len;
    if (!is_predicate(p, *d))
      continue;
    index_put(mem, &places, id_of(*d), i);
    PUSH(mem, s.predicates,
         earlier && have_same_views(earlier->predicates.at[i].views.views, a->sets[i].views)
             ? earlier->predicates.at[i]
             : predicate_of(mem, *d, a->sets[i]));
  }
  PUSH(mem, s.predicates, (predicate){0});
  clauses list = {0};
  for (size_t i = 0; i < all.len; i++) {
    builder b = {.system = &s, .places = &places, .is_coarse = is_coarse(a, i)};
    PUSH(mem, list,
         earlier && is_unchanged(&s, earlier, i)
             ? earlier->clauses.at[i]
             : clause_of(mem, store, b, &all.at[i], p->assumptions, a));
    rationals_merge(mem, &s.moduli, LAST(list)->lowering->moduli);
  }
  s = system_with(mem, &s, list);
  s.abstraction = *a;
  return s;
}

horn_system system_graph(arena *mem, const problem *p, rules all) {
  horn_system s = {0};
  table places = {0};
  FOR_EACH (d, p->declared)
    if (is_predicate(p, *d)) {
      index_put(mem, &places, id_of(*d), s.predicates.len);
      PUSH(mem, s.predicates, (predicate){.declaration = *d});
    }
  PUSH(mem, s.predicates, (predicate){0});
  clauses list = {0};
  FOR_EACH (r, all) {
    clause c = {.head = r->head ? index_get(&places, id_of(r->head->declaration)) : system_goal(&s),
                .rule = r};
    FOR_EACH (t, r->body)
      PUSH(mem, c.body, (call){.predicate = index_get(&places, id_of((*t)->declaration))});
    PUSH(mem, list, arena_copy(mem, &c, sizeof c));
  }
  return system_with(mem, &s, list);
}

horn_system system_with(arena *mem, const horn_system *s, clauses list) {
  horn_system result = {.predicates = s->predicates, .clauses = list, .moduli = s->moduli};
  result.deriving = NEW_ARRAY(mem, clauses, s->predicates.len);
  result.using = NEW_ARRAY(mem, clauses, s->predicates.len);
  FOR_EACH (c, list) {
    PUSH(mem, result.deriving[(*c)->head], *c);
    FOR_EACH (use, (*c)->body) {
      clauses *users = &result.using[use->predicate];
      if (!users->len || LAST(*users) != *c)
        PUSH(mem, *users, *c);
    }
  }
  return result;
}

horn_system system_without_queries(arena *mem, const horn_system *s) {
  clauses kept = {0};
  FOR_EACH (c, s->clauses)
    if ((*c)->head != system_goal(s))
      PUSH(mem, kept, *c);
  return system_with(mem, s, kept);
}

horn_system system_exact(arena *mem, const horn_system *s) {
  clauses kept = {0};
  FOR_EACH (c, s->clauses) {
    bool is_plain = (*c)->head != system_goal(s) && !s->predicates.at[(*c)->head].views.views.len;
    FOR_EACH (use, (*c)->body)
      is_plain &= !s->predicates.at[use->predicate].views.views.len;
    clause part = **c;
    part.constraint = formula_and(mem, part.constraint, lower_exactness(mem, part.lowering));
    if (is_plain && !formula_is_false(part.constraint))
      PUSH(mem, kept, arena_copy(mem, &part, sizeof part));
  }
  return system_with(mem, s, kept);
}

bool system_is_word_equation(const horn_system *s, const formula *literal) {
  return literal->kind == FORMULA_DIVISIBLE && s->moduli.len &&
         2 * rational_bits(literal->modulus) > rational_bits(LAST(s->moduli));
}

size_t system_find(const horn_system *s, const declaration *d) {
  for (size_t i = 0; i < s->predicates.len; i++)
    if (s->predicates.at[i].declaration == d)
      return i;
  return NONE;
}

size_t system_degree(const horn_system *s) {
  size_t degree = 1;
  FOR_EACH (c, s->clauses)
    degree = larger(degree, (*c)->constraint->degree);
  return degree;
}

variables clause_interface(arena *mem, const horn_system *s, const clause *c) {
  variables all = {0};
  APPEND(mem, all, s->predicates.at[c->head].post);
  FOR_EACH (use, c->body)
    APPEND(mem, all, use->arguments);
  return all;
}

const formula *at_call(arena *mem, const call *c, const formula *f) {
  return formula_rename(mem, f, c->parameters, c->arguments);
}

const formula *at_head(arena *mem, const predicate *p, const formula *f) {
  return formula_rename(mem, f, p->pre, p->post);
}

const formula *clause_premise(arena *mem, const clause *c, const formula *const *meanings,
                              size_t skipped) {
  formulas parts = {0};
  PUSH(mem, parts, c->constraint);
  for (size_t i = 0; i < c->body.len; i++)
    if (i != skipped)
      PUSH(mem, parts, at_call(mem, &c->body.at[i], meanings[c->body.at[i].predicate]));
  return formula_all(mem, parts);
}
