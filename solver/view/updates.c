#include "solver/view/updates.h"

#include "solver/law/library.h"

terms updates_applying(arena *mem, const rule *r, operation op) {
  terms all = {0}, found = {0};
  rule_subterms(mem, r, &(table){0}, &all);
  FOR_EACH (t, all)
    if ((*t)->op == op)
      PUSH(mem, found, *t);
  return found;
}

long updates_power_base(const view_request *r, size_t p, const term *x) {
  FOR_EACH (view, r->abstraction.sets[p].views) {
    if (!term_applies(*view, DECLARED_RECURSIVE) || (*view)->len != 1 || (*view)->at[0] != x)
      continue;
    library_choice choice = library_recognize(r->mem, (*view)->declaration);
    if (choice.entry == &is_power_entry)
      return choice.base;
  }
  return 0;
}

/* The Int parameter that a summand is a multiple of, if its variable is one of `side`; or NULL. */
static const term *parameter_of(const view_request *r, size_t p, variables side, const summand *s) {
  size_t place = s->monomial.degree == 1 ? variables_find(side, s->monomial.few[0]) : NONE;
  FOR_EACH (parameter, r->abstraction.sets[p].parameters)
    if (sort_is_arithmetic((*parameter)->sort) && !place--)
      return (*parameter)->sort == &int_sort ? *parameter : NULL;
  return NULL;
}

static void add_update(const view_request *r, const clause *c, poly equation, updates *found) {
  update u = {.head = c->head, .callee = c->body.at[0].predicate, .target = NULL};
  rational own = rational_of(1);
  FOR_EACH (s, equation) {
    const term *target = parameter_of(r, u.head, r->system->predicates.at[u.head].post, s),
               *source = parameter_of(r, u.callee, c->body.at[0].arguments, s);
    if (source && u.sources.len < 2) {
      PUSH(r->mem, u.sources, source);
      u.factor = s->coefficient;
    } else if (target && !u.target) {
      u.target = target;
      own = s->coefficient;
    } else {
      return;
    }
  }
  if (!u.target || !u.sources.len)
    return;
  u.factor = rational_neg(r->mem, rational_div(r->mem, u.factor, own));
  PUSH(r->mem, *found, u);
}

static bool has_integers(const view_set *set) {
  FOR_EACH (parameter, set->parameters)
    if ((*parameter)->sort == &int_sort)
      return true;
  return false;
}

updates updates_of(const view_request *r) {
  updates found = {0};
  FOR_EACH (c, r->system->clauses) {
    if ((*c)->body.len != 1 || (*c)->head == system_goal(r->system) ||
        !has_integers(&r->abstraction.sets[(*c)->head]))
      continue;
    polys equations =
        formulas_polys(r->mem, formula_literals(r->mem, (*c)->constraint), FORMULA_ZERO);
    FOR_EACH (equation, equations)
      add_update(r, *c, *equation, &found);
  }
  return found;
}
