#include "solver/horn/definition.h"

#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"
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

lowered_definition definition_lowered(arena *mem, const horn_system *s, const definition *d,
                                      variables kept) {
  const predicate *p = &s->predicates.at[system_find(s, d->declaration)];
  term_store *store = term_store_new(mem);
  lowering l = {.mem = mem,
                .store = store,
                .signs = s->abstraction.signs,
                .wrapping = s->abstraction.wrapping,
                .eliminates = true};
  terms numbers = views_at(mem, store, &p->views, d->parameters, NULL);
  formulas parts = {0}, found = {0};
  for (size_t i = 0; i < numbers.len; i++)
    if (numbers.at[i]->op == OP_VARIABLE && !set_has(&l.images, id_of(numbers.at[i])))
      lower_bind(&l, numbers.at[i], p->pre.at[i]);
  table done = {0};
  for (size_t i = 0; i < numbers.len; i++)
    PUSH(mem, parts,
         lower_equals(&l, p->pre.at[i], term_map(mem, store, numbers.at[i], NULL, NULL, &done)));
  PUSH(mem, parts, lower_formula(&l, term_map(mem, store, d->body, NULL, NULL, &done)));
  parts = formula_conjuncts(mem,
                            formula_simplify(mem, lower_finish(&l, formula_all(mem, parts)), kept));
  FOR_EACH (f, parts)
    if (!variables_without(mem, formula_variables(mem, *f), kept).len)
      PUSH(mem, found, *f);
  bool loses = l.approximated || l.cut_short || (d->body->contents & HAS_RECURSION);
  return (lowered_definition){.consequences = found,
                              .seems_whole = !loses && found.len && found.len == parts.len};
}

const term *definition_at(arena *mem, term_store *store, const definition *d, const term *atom) {
  return term_substitute(mem, store, d->body, d->parameters, term_arguments(mem, atom));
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
