#include "solver/law/termination/calls.h"

typedef struct path {
  const term *condition; /* or NULL for a binder */
  const struct path *outer;
} path;

typedef struct {
  term_store *store;
  guarded_calls found;
  table visited; /* from terms to the path on which they were last met */
} walk;

static const path *extended(const walk *w, const path *outer, const term *condition) {
  return arena_copy(w->store->mem, &(path){.condition = condition, .outer = outer}, sizeof(path));
}

static void add_call(walk *w, const path *way, const term *application) {
  guarded_call call = {.application = application};
  for (; way; way = way->outer) {
    work(w->store->mem, 1);
    if (way->condition)
      PUSH(w->store->mem, call.conditions, way->condition);
    call.is_under_binder |= !way->condition;
  }
  PUSH(w->store->mem, w->found, call);
}

/* The path to argument i > 0 of `t`, given those to `t` and to the argument before. */
static const path *path_to(const walk *w, const term *t, size_t i, const path *own,
                           const path *before) {
  if (t->op == OP_ITE)
    return extended(w, own, i == 1 ? t->at[0] : term_not(w->store, t->at[0]));
  if (t->op == OP_AND || t->op == OP_IMPLIES)
    return extended(w, before, t->at[i - 1]);
  if (t->op == OP_OR)
    return extended(w, before, term_not(w->store, t->at[i - 1]));
  return term_is_binder(t) ? extended(w, own, NULL) : own;
}

static void visit(walk *w, const path *way, const term *t) {
  work(w->store->mem, 1);
  if (!(t->contents & HAS_RECURSION) ||
      (set_has(&w->visited, id_of(t)) && map_get(&w->visited, id_of(t)) == way))
    return;
  if (term_applies(t, DECLARED_RECURSIVE))
    add_call(w, way, t);
  const path *inner = way;
  for (size_t i = 0; i < t->len; i++) {
    inner = i ? path_to(w, t, i, way, inner) : way;
    visit(w, inner, t->at[i]);
  }
  map_put(w->store->mem, &w->visited, id_of(t), way);
}

guarded_calls calls_in(term_store *store, const term *t) {
  walk w = {.store = store};
  visit(&w, NULL, t);
  return w.found;
}
