#include "solver/horn/definition.h"

#include "solver/theory/express.h"

definition definition_of(arena *mem, term_store *store, rules all, const predicate *p,
                         const formula *meaning) {
  definition d = {.declaration = p->declaration,
                  .parameters = predicate_parameters(mem, store, all, p->declaration),
                  .body = NULL};
  const term *index = p->views.index ? term_variable(store, "k", &int_sort) : NULL;
  expresser e = {.mem = mem, .store = store};
  express_name(&e, p->pre, views_at(mem, store, &p->views, d.parameters, index));
  d.body = express_formula(&e, meaning);
  if (!index)
    return d;
  terms conjuncts =
      d.body->op == OP_AND ? term_arguments(mem, d.body) : (terms){.at = &d.body, .len = 1};
  terms parts[2] = {{0}};
  FOR_EACH (conjunct, conjuncts) {
    table seen = {0};
    terms open = {0};
    term_free_variables(mem, *conjunct, &seen, &open);
    PUSH(mem, parts[set_has(&seen, id_of(index))], *conjunct);
  }
  if (parts[1].len)
    PUSH(mem, parts[0],
         term_quantified(store, OP_FORALL, (terms){&index, 1, 0},
                         term_fold(store, OP_AND, &bool_sort, parts[1])));
  d.body = term_fold(store, OP_AND, &bool_sort, parts[0]);
  return d;
}

typedef struct {
  arena *mem;
  term_store *store;
  const table *definitions;
  table done;
} unfolding;

static const term *unfolded(void *data, const term *t) {
  unfolding *u = data;
  const definition *d = t->op == OP_APPLY ? map_get(u->definitions, id_of(t->declaration)) : NULL;
  if (!d)
    return t;
  const term *body = d->body->contents & DEPENDENCIES
                         ? term_map(u->mem, u->store, d->body, unfolded, u, &u->done)
                         : d->body;
  return term_substitute(u->mem, u->store, body, d->parameters, term_arguments(u->mem, t));
}

const term *definitions_apply(arena *mem, term_store *store, const table *by_declaration,
                              const term *t) {
  unfolding u = {.mem = mem, .store = store, .definitions = by_declaration, .done = {0}};
  return term_map(mem, store, t, unfolded, &u, &u.done);
}

table definitions_by_declaration(arena *mem, definitions all) {
  table found = {0};
  FOR_EACH (d, all)
    map_put(mem, &found, id_of(d->declaration), d);
  return found;
}
