#include "solver/horn/system.h"

#include "lirr/formula/rewrite.h"

terms arithmetic_terms(arena *mem, terms all) {
  terms kept = {0};
  FOR_EACH (t, all)
    if (sort_is_arithmetic((*t)->sort))
      PUSH(mem, kept, *t);
  return kept;
}

terms predicate_arguments(arena *mem, term_store *store, const predicate *p, terms parameters) {
  terms all = arithmetic_terms(mem, parameters);
  FOR_EACH (view, p->views.views)
    PUSH(mem, all, term_substitute(mem, store, *view, p->views.parameters, parameters));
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

/* Each variable of a clause's head and calls, with the term that it equals. */
typedef struct {
  variables variables;
  terms terms;
} interface;

static void add_arguments(lowering *l, interface *all, const predicate *p, const term *application,
                          variables as) {
  terms given = {0};
  APPEND(l->mem, given, *application);
  FOR_EACH (argument, given)
    l->opaque |= !sort_is_arithmetic((*argument)->sort);
  APPEND(l->mem, all->terms, predicate_arguments(l->mem, l->store, p, given));
  APPEND(l->mem, all->variables, as);
}

/* An argument that is a variable met for the first time simply becomes the parameter. */
static formulas equate(lowering *l, const interface *all) {
  formulas parts = {0};
  for (size_t i = 0; i < all->terms.len; i++)
    if (all->terms.at[i]->op == OP_VARIABLE && !set_has(&l->images, id_of(all->terms.at[i])))
      lower_bind(l, all->terms.at[i], all->variables.at[i]);
  for (size_t i = 0; i < all->terms.len; i++)
    PUSH(l->mem, parts, lower_equals(l, all->variables.at[i], all->terms.at[i]));
  return parts;
}

static const clause *clause_of(arena *mem, term_store *store, const horn_system *s,
                               const table *places, const rule *r, terms assumptions) {
  clause *c = NEW(mem, clause);
  lowering *l = NEW(mem, lowering);
  *l = (lowering){.mem = mem, .store = store};
  *c = (clause){.head = r->head ? index_get(places, id_of(r->head->declaration)) : system_goal(s),
                .rule = r,
                .lowering = l};
  interface all = {0};
  FOR_EACH (t, r->body) {
    size_t callee = index_get(places, id_of((*t)->declaration));
    variables pre = s->predicates.at[callee].pre;
    PUSH(mem, c->body, (call){callee, pre, c->body.len ? variables_like(mem, pre) : pre});
    add_arguments(l, &all, &s->predicates.at[callee], *t, LAST(c->body).arguments);
  }
  if (r->head)
    add_arguments(l, &all, &s->predicates.at[c->head], r->head, s->predicates.at[c->head].post);
  formulas parts = equate(l, &all);
  FOR_EACH (t, r->constraints) {
    l->eliminates = has_universal(mem, *t);
    PUSH(mem, parts, lower_formula(l, *t));
  }
  FOR_EACH (t, assumptions)
    PUSH(mem, parts, lower_formula(l, *t));
  PUSH(mem, parts, lower_finish(l));
  c->constraint = c->joint = formula_all(mem, parts);
  return c;
}

horn_system system_of_rules(arena *mem, term_store *store, const problem *p, rules all,
                            const view_set *views) {
  horn_system s = {0};
  table places = {0};
  FOR_EACH (d, p->declared)
    if (is_predicate(p, *d)) {
      index_put(mem, &places, id_of(*d), s.predicates.len);
      PUSH(mem, s.predicates,
           predicate_of(mem, *d, views ? views[s.predicates.len] : (view_set){0}));
    }
  PUSH(mem, s.predicates, (predicate){0});
  clauses list = {0};
  FOR_EACH (r, all)
    PUSH(mem, list, clause_of(mem, store, &s, &places, r, p->assumptions));
  return system_with(mem, &s, list);
}

horn_system system_with(arena *mem, const horn_system *s, clauses list) {
  horn_system result = {.predicates = s->predicates, .clauses = list};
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
