#include "solver/horn/views/views.h"

#include "parser/bitvector.h"
#include "solver/theory/data/components.h"
#include "solver/theory/words/signs.h"

bool view_add(arena *mem, view_set *set, const term *view) {
  work(mem, set->views.len / 4);
  FOR_EACH (known, set->views)
    if (*known == view)
      return false;
  PUSH(mem, set->views, view);
  return true;
}

table predicate_places(arena *mem, const problem *p) {
  table places = {0};
  FOR_EACH (d, p->declared)
    if (is_predicate(p, *d))
      index_put(mem, &places, id_of(*d), places.len);
  return places;
}

static terms constants_of(arena *mem, term_store *store, const problem *p,
                          const word_signs *signs) {
  /* A further constant may take another value in each step. */
  enum { MOST_CONSTANTS = 12 };
  terms found = {0};
  FOR_EACH (d, p->declared)
    if ((*d)->kind == DECLARED_FUNCTION && !(*d)->domain.len && (*d)->range != &bool_sort &&
        found.len < MOST_CONSTANTS)
      term_components(mem, store, (*d)->body, word_is_signed(signs, (*d)->body), &found, NULL);
  return found;
}

abstraction first_views(arena *mem, term_store *store, const problem *p, rules all,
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
  FOR_EACH (d, p->declared) {
    if (!is_predicate(p, *d))
      continue;
    view_set set = {.parameters = predicate_parameters(mem, store, (rules){0}, *d)};
    for (size_t i = 0; i < set.parameters.len; i++)
      if (!sort_is_arithmetic((*d)->domain.at[i]))
        term_components(mem, store, set.parameters.at[i], parameter_is_signed(a.signs, *d, i),
                        &set.views, NULL);
    APPEND(mem, set.views, shared);
    PUSH(mem, sets, set);
  }
  a.sets = sets.at;
  return a;
}

abstraction views_copy(arena *mem, const abstraction *a, size_t predicates) {
  abstraction copy = *a;
  copy.sets = arena_copy(mem, a->sets, predicates * sizeof *a->sets);
  for (size_t p = 0; p < predicates; p++) {
    copy.sets[p].views = (terms){0};
    APPEND(mem, copy.sets[p].views, a->sets[p].views);
  }
  return copy;
}
