#include "solver/view/view.h"

#include "parser/bitvector.h"
#include "solver/law/helpers.h"
#include "solver/law/theorem.h"
#include "solver/theory/data/components.h"
#include "solver/theory/words/signs.h"

bool view_add(view_request *r, size_t p, const term *view) {
  assert(p < r->places.len && sort_is_arithmetic(view->sort));
  terms *views = &r->abstraction.sets[p].views;
  work(r->mem, views->len);
  if (terms_find(*views, view) != NONE)
    return false;
  PUSH(r->mem, *views, view);
  return true;
}

const char *view_name(view_request *r, const char *wanted) {
  const char *name = helper_name(r->mem, r->problem->declared, wanted);
  for (size_t tries = 1; name_find(&r->abstraction.helpers, name); tries++)
    name = helper_name(r->mem, r->problem->declared, arena_format(r->mem, "%s_%zu", wanted, tries));
  return name_entry(r->mem, &r->abstraction.helpers, name)->key;
}

void view_reserve_names(view_request *r, definitions beside) {
  terms parts = {0};
  table seen = {0};
  FOR_EACH (d, beside)
    if (d->body->contents & HAS_RECURSION)
      term_dependencies(r->mem, d->body, &seen, &parts);
  FOR_EACH (t, parts)
    if (term_applies(*t, DECLARED_RECURSIVE))
      name_entry(r->mem, &r->abstraction.helpers, (*t)->declaration->name);
}

terms view_own_applications(const view_request *r) {
  terms parts = {0}, applications = {0};
  table seen = {0};
  bool any = r->problem->hints.len > 0;
  FOR_EACH (d, r->problem->declared)
    any |= (*d)->kind == DECLARED_RECURSIVE;
  for (size_t i = 0; any && i < r->rules.len; i++)
    rule_subterms(r->mem, &r->rules.at[i], &seen, &parts);
  FOR_EACH (t, parts)
    if (term_applies(*t, DECLARED_RECURSIVE))
      PUSH(r->mem, applications, *t);
  return applications;
}

declarations view_own_functions(const view_request *r) {
  declarations found = {0};
  terms applications = view_own_applications(r);
  table seen = {0};
  FOR_EACH (t, applications)
    if (set_add(r->mem, &seen, id_of((*t)->declaration)))
      PUSH(r->mem, found, (*t)->declaration);
  return found;
}

bool view_is_polynomial(const view_request *r, const declaration *f) {
  FOR_EACH (theorem, r->abstraction.theorems)
    if (theorem->function == f && !theorem->other && !theorem_is_structural(theorem))
      return true;
  return false;
}

const states *view_samples(const view_request *r) {
  enum { SAMPLES = 120 };
  assert(r->system);
  clauses kept = {0}; /* without the functions' values, a query would end each run at once */
  FOR_EACH (c, r->system->clauses)
    if ((*c)->head != system_goal(r->system))
      PUSH(r->mem, kept, *c);
  horn_system endless = system_with(r->mem, r->system, kept);
  samples runs = samples_new(r->mem, &endless, NULL);
  runs.stays_small = true;
  samples_gather(r->mem, &runs, SAMPLES);
  return runs.of;
}

static terms constants_of(arena *mem, term_store *store, const problem *p,
                          const word_signs *signs) {
  /* Constants past the limit get no view, so they may change at each step. That is sound. */
  terms found = {0};
  FOR_EACH (d, p->declared)
    if ((*d)->kind == DECLARED_FUNCTION && !(*d)->domain.len && (*d)->range != &bool_sort &&
        found.len < tuned(mem, TUNE_views))
      term_components(mem, store, (*d)->body, word_is_signed(signs, (*d)->body), &found, NULL);
  return found;
}

view_request view_plain(arena *mem, term_store *store, const problem *p, rules all,
                        bool constants) {
  terms parts = {0};
  FOR_EACH (r, all) {
    APPEND(mem, parts, r->body);
    APPEND(mem, parts, r->constraints);
    if (r->head)
      PUSH(mem, parts, r->head);
  }
  abstraction a = {.signs = word_signs_of(mem, parts), .wrapping = WRAP_WORDS};
  terms shared = constants ? constants_of(mem, store, p, a.signs) : (terms){0};
  VECTOR(view_set) sets = {0};
  table places = {0};
  FOR_EACH (d, p->declared) {
    if (!is_predicate(p, *d))
      continue;
    view_set set = {.parameters = predicate_parameters(mem, store, (rules){0}, *d)};
    for (size_t i = 0; i < set.parameters.len; i++)
      if (!sort_is_arithmetic((*d)->domain.at[i]))
        term_components(mem, store, set.parameters.at[i], parameter_is_signed(a.signs, *d, i),
                        &set.views, NULL);
    APPEND(mem, set.views, shared);
    index_put(mem, &places, id_of(*d), sets.len);
    PUSH(mem, sets, set);
  }
  a.sets = sets.at;
  return (view_request){
      .mem = mem, .store = store, .problem = p, .rules = all, .places = places, .abstraction = a};
}

abstraction view_copy(arena *mem, const abstraction *a, size_t predicates) {
  abstraction copy = *a;
  copy.theorems.cap = copy.theorems.len;
  copy.helpers = table_copy(mem, &a->helpers);
  copy.sets = arena_copy(mem, a->sets, predicates * sizeof *a->sets);
  for (size_t p = 0; p < predicates; p++)
    copy.sets[p].views.cap = copy.sets[p].views.len; /* so that a new view moves them */
  return copy;
}
