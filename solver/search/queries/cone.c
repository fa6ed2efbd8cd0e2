#include "solver/search/queries/cone.h"

cone_index cone_index_of(arena *mem, const problem *p, rules all) {
  cone_index whole = {.problem = p,
                      .goals = NEW_ARRAY(mem, rule_list, p->assertions.len),
                      .rule_counts = NEW_ARRAY(mem, size_t, p->assertions.len)};
  FOR_EACH (r, all) {
    rule_list *list = r->head
                          ? MAP_OBJECT(mem, &whole.deriving, id_of(r->head->declaration), rule_list)
                          : &whole.goals[r->assertion];
    PUSH(mem, *list, r);
    whole.rule_counts[r->assertion]++;
  }
  for (size_t i = 0; i < p->declared.len; i++)
    if (is_predicate(p, p->declared.at[i]))
      index_put(mem, &whole.places, id_of(p->declared.at[i]), i);
    else
      PUSH(mem, whole.others, p->declared.at[i]);
  return whole;
}

assertion cone_assertion(arena *mem, term_store *store, const cone_index *whole, const rule *r) {
  assertion a = whole->problem->assertions.at[r->assertion];
  if (whole->rule_counts[r->assertion] == 1)
    return a;
  return (assertion){.term = rule_term(mem, store, r), .where = a.where};
}

static int earliest_rule_first(const void *a, const void *b) {
  const rule *x = *(const rule *const *)a, *y = *(const rule *const *)b;
  return (x > y) - (x < y);
}

/* All keeps the script's order, so that the search takes the course that it takes on the whole. */
cone cone_of(arena *mem, term_store *store, const cone_index *whole, indices queries) {
  rule_list needed = {0};
  indices places = {0};
  table seen = {0};
  FOR_EACH (query, queries)
    APPEND(mem, needed, whole->goals[*query]);
  for (size_t i = 0; i < needed.len; i++) {
    terms premises = needed.at[i]->body;
    FOR_EACH (premise, premises) {
      uint64_t id = id_of((*premise)->declaration);
      const rule_list *deriving = map_get(&whole->deriving, id);
      if (!set_add(mem, &seen, id))
        continue;
      PUSH(mem, places, index_get(&whole->places, id));
      if (deriving)
        APPEND(mem, needed, *deriving);
    }
  }
  SORT(needed, earliest_rule_first);
  indices_sort(places);
  cone part = {.problem = *whole->problem};
  part.problem.assertions = (assertions){0};
  part.problem.declared = (declarations){0};
  part.problem.hints = (definitions){0};
  FOR_EACH (r, needed) {
    PUSH(mem, part.rules, **r);
    PUSH(mem, part.problem.assertions, cone_assertion(mem, store, whole, *r));
  }
  FOR_EACH (place, places)
    PUSH(mem, part.predicates, whole->problem->declared.at[*place]);
  APPEND(mem, part.problem.declared, whole->others);
  APPEND(mem, part.problem.declared, part.predicates);
  FOR_EACH (hint, whole->problem->hints)
    if (set_has(&seen, id_of(hint->declaration)))
      PUSH(mem, part.problem.hints, *hint);
  return part;
}
