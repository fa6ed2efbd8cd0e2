#include "solver/horn/axioms.h"

/* Whether the function's arguments are the bound variables, each once. */
static bool is_head(arena *mem, const term *t, terms bound) {
  table open = {0};
  FOR_EACH (v, bound)
    set_add(mem, &open, id_of(*v));
  table used = {0};
  FOR_EACH (argument, *t)
    if (!set_has(&open, id_of(*argument)) || !set_add(mem, &used, id_of(*argument)))
      return false;
  return term_applies(t, DECLARED_FUNCTION) && t->len == bound.len;
}

/* What `t` makes the head equal to, case by case; or NULL. The first equation chooses the head. */
static const term *value_in(arena *mem, term_store *store, const term *t, terms bound,
                            const term **head) {
  work(mem, 5);
  if (t->op == OP_ITE) {
    const term *then = value_in(mem, store, t->at[1], bound, head);
    const term *otherwise = then ? value_in(mem, store, t->at[2], bound, head) : NULL;
    return otherwise ? term_ite(store, t->at[0], then, otherwise) : NULL;
  }
  for (size_t side = 0; t->op == OP_EQUAL && side < 2; side++)
    if (*head ? t->at[side] == *head : is_head(mem, t->at[side], bound)) {
      *head = t->at[side];
      return t->at[!side];
    }
  return NULL;
}

static bool mentions(arena *mem, const term *t, const declaration *f) {
  table seen = {0};
  terms parts = {0};
  term_dependencies(mem, t, &seen, &parts);
  FOR_EACH (part, parts)
    if ((*part)->op == OP_APPLY && (*part)->declaration == f)
      return true;
  return false;
}

/* A body with a quantifier is better known by the instances of its axiom. */
static definition definition_in(arena *mem, term_store *store, const term *axiom) {
  terms bound = {0};
  for (; axiom->op == OP_FORALL; axiom = LAST(*axiom))
    for (size_t i = 0; i + 1 < axiom->len; i++)
      PUSH(mem, bound, axiom->at[i]);
  const term *head = NULL, *body = bound.len ? value_in(mem, store, axiom, bound, &head) : NULL;
  if (!body || (body->contents & HAS_QUANTIFIER) || mentions(mem, body, head->declaration))
    return (definition){0};
  return (definition){head->declaration, term_arguments(mem, head), body};
}

definitions use_defining_axioms(arena *mem, terms *all) {
  term_store *store = NEW(mem, term_store);
  store->mem = mem;
  definitions found = {0};
  table known = {0};
  terms rest = {0};
  FOR_EACH (t, *all) {
    bool axiom = (*t)->op == OP_FORALL;
    definition d = axiom ? definition_in(mem, store, definitions_apply(mem, store, &known, *t))
                         : (definition){0};
    if (!d.body) {
      PUSH(mem, rest, *t);
      continue;
    }
    table newest = definitions_by_declaration(mem, (definitions){&d, 1, 0});
    FOR_EACH (earlier, found)
      if (mentions(mem, earlier->body, d.declaration))
        earlier->body = definitions_apply(mem, store, &newest, earlier->body);
    PUSH(mem, found, d);
    known = definitions_by_declaration(mem, found);
  }
  /* In one piece, so that they share the copies of recursive functions. */
  term whole = {.op = OP_AND, .sort = &bool_sort, .len = rest.len, .at = rest.at};
  if (found.len)
    *all = term_arguments(mem, definitions_apply(mem, store, &known, term_make(store, whole)));
  return found;
}
