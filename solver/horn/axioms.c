#include "solver/horn/axioms.h"

typedef struct {
  arena *mem;
  term_store *store;
  table bodies; /* of the functions that are defined so far, as their axioms have them */
} finder;

/* Whether the function is not yet defined, and its arguments are the bound variables, each once. */
static bool is_head(finder *f, const term *t, terms bound) {
  table open = {0};
  FOR_EACH (v, bound)
    set_add(f->mem, &open, id_of(*v));
  table used = {0};
  FOR_EACH (argument, *t)
    if (!set_has(&open, id_of(*argument)) || !set_add(f->mem, &used, id_of(*argument)))
      return false;
  return term_applies(t, DECLARED_FUNCTION) && t->len == bound.len &&
         !set_has(&f->bodies, id_of(t->declaration));
}

/* What `t` makes the head equal to, case by case; or NULL. The first equation chooses the head. */
static const term *value_in(finder *f, const term *t, terms bound, const term **head) {
  work(f->mem, 5);
  if (t->op == OP_ITE) {
    const term *then = value_in(f, t->at[1], bound, head);
    const term *otherwise = then ? value_in(f, t->at[2], bound, head) : NULL;
    return otherwise ? term_ite(f->store, t->at[0], then, otherwise) : NULL;
  }
  for (size_t side = 0; t->op == OP_EQUAL && side < 2; side++)
    if (*head ? t->at[side] == *head : is_head(f, t->at[side], bound)) {
      *head = t->at[side];
      return t->at[!side];
    }
  return NULL;
}

/* Also through the functions that are defined so far. */
static bool depends_on(finder *f, const term *t, const declaration *function) {
  table seen = {0};
  terms parts = {0};
  term_dependencies(f->mem, t, &seen, &parts);
  for (size_t i = 0; i < parts.len; i++) {
    const declaration *d = parts.at[i]->op == OP_APPLY ? parts.at[i]->declaration : NULL;
    const term *body = map_get(&f->bodies, id_of(d));
    if (d == function)
      return true;
    if (body)
      term_dependencies(f->mem, body, &seen, &parts);
  }
  return false;
}

/* A body with a quantifier is better known by the instances of its axiom. */
static definition definition_in(finder *f, const term *axiom) {
  terms bound = {0};
  for (; axiom->op == OP_FORALL; axiom = LAST(*axiom))
    for (size_t i = 0; i + 1 < axiom->len; i++)
      PUSH(f->mem, bound, axiom->at[i]);
  const term *head = NULL, *body = bound.len ? value_in(f, axiom, bound, &head) : NULL;
  if (!body || (body->contents & HAS_QUANTIFIER) || depends_on(f, body, head->declaration))
    return (definition){0};
  map_put(f->mem, &f->bodies, id_of(head->declaration), body);
  return (definition){
      .declaration = head->declaration, .parameters = term_arguments(f->mem, head), .body = body};
}

definitions use_defining_axioms(arena *mem, terms *all) {
  finder f = {.mem = mem, .store = NEW(mem, term_store), .bodies = {0}};
  f.store->mem = mem;
  definitions found = {0};
  terms rest = {0};
  FOR_EACH (t, *all) {
    definition d = definition_in(&f, *t);
    if (d.body)
      PUSH(mem, found, d);
    else
      PUSH(mem, rest, *t);
  }
  if (!found.len)
    return found;
  /* All in one piece, so that they share the copies of recursive functions. */
  FOR_EACH (d, found)
    PUSH(mem, rest, d->body);
  table known = definitions_by_declaration(mem, found);
  term whole = {.op = OP_AND, .sort = &bool_sort, .len = rest.len, .at = rest.at};
  *all = term_arguments(mem, definitions_apply(mem, f.store, &known, term_make(f.store, whole)));
  for (size_t i = found.len; i-- > 0;)
    found.at[i].body = all->at[--all->len];
  return found;
}
