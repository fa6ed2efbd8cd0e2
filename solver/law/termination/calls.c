#include "solver/law/termination/calls.h"

/* Shared terms can be reached in very many ways. Past so many, what those have in common is kept.
 */
enum { MOST_WAYS = 16 };

typedef struct condition_list {
  const term *condition;
  const struct condition_list *outer;
  size_t length;
} condition_list;

/* A way from the whole term to one of its parts. */
typedef struct {
  const condition_list *conditions;
  bool is_under_binder;
} way;

typedef VECTOR(way) ways;

static size_t length_of(const condition_list *list) { return list ? list->length : 0; }

static way extended(arena *mem, way w, const term *condition) {
  condition_list longer = {
      .condition = condition, .outer = w.conditions, .length = length_of(w.conditions) + 1};
  w.conditions = arena_copy(mem, &longer, sizeof longer);
  return w;
}

static way in_common(arena *mem, way a, way b) {
  while (a.conditions != b.conditions) {
    work(mem, 1);
    way *longer = length_of(a.conditions) >= length_of(b.conditions) ? &a : &b;
    assert(longer->conditions);
    longer->conditions = longer->conditions->outer;
  }
  a.is_under_binder |= b.is_under_binder;
  return a;
}

static void add_way(arena *mem, ways *known, way w) {
  work(mem, 1 + known->len);
  FOR_EACH (other, *known)
    if (other->conditions == w.conditions) {
      other->is_under_binder |= w.is_under_binder;
      return;
    }
  if (known->len == MOST_WAYS)
    while (known->len)
      w = in_common(mem, w, known->at[--known->len]);
  PUSH(mem, *known, w);
}

/* The way to argument i > 0 of `t`, given those to `t` and to the argument before. */
static way way_to(term_store *store, const term *t, size_t i, way own, way before) {
  if (t->op == OP_ITE)
    return extended(store->mem, own, i == 1 ? t->at[0] : term_not(store, t->at[0]));
  if (t->op == OP_AND || t->op == OP_IMPLIES)
    return extended(store->mem, before, t->at[i - 1]);
  if (t->op == OP_OR)
    return extended(store->mem, before, term_not(store, t->at[i - 1]));
  own.is_under_binder |= term_is_binder(t);
  return own;
}

static guarded_call call_by(arena *mem, const term *application, way w) {
  guarded_call call = {.application = application, .is_under_binder = w.is_under_binder};
  work(mem, length_of(w.conditions));
  for (const condition_list *c = w.conditions; c; c = c->outer)
    PUSH(mem, call.conditions, c->condition);
  return call;
}

/* A part is taken after all that hold it, so its ways are complete by then. */
guarded_calls calls_in(term_store *store, const term *t) {
  arena *mem = store->mem;
  guarded_calls found = {0};
  terms parts = {0};
  table reached = {0};
  term_subterms(mem, t, &(table){0}, &parts);
  PUSH(mem, *MAP_OBJECT(mem, &reached, id_of(t), ways), (way){0});
  for (size_t k = parts.len; k-- > 0;) {
    const term *part = parts.at[k];
    if (!(part->contents & HAS_RECURSION))
      continue;
    const ways *all = map_get(&reached, id_of(part));
    FOR_EACH (own, *all) {
      if (term_applies(part, DECLARED_RECURSIVE))
        PUSH(mem, found, call_by(mem, part, *own));
      way inner = *own;
      for (size_t i = 0; i < part->len; i++) {
        inner = i ? way_to(store, part, i, *own, inner) : *own;
        if (part->at[i]->contents & HAS_RECURSION)
          add_way(mem, MAP_OBJECT(mem, &reached, id_of(part->at[i]), ways), inner);
      }
    }
  }
  return found;
}

declarations calls_closure(arena *mem, const declaration *f) {
  arena *scratch = arena_open(mem);
  terms parts = {0};
  term_dependencies(scratch, f->unfolding, &(table){0}, &parts);
  declarations found = {0};
  table seen = {0};
  PUSH(mem, found, f);
  set_add(scratch, &seen, id_of(f));
  FOR_EACH (t, parts)
    if (term_applies(*t, DECLARED_RECURSIVE) && set_add(scratch, &seen, id_of((*t)->declaration)))
      PUSH(mem, found, (*t)->declaration);
  arena_close(scratch);
  return found;
}

declarations calls_component(arena *mem, const declaration *f) {
  declarations component = {0}, closure = calls_closure(mem, f);
  FOR_EACH (g, closure)
    if (*g == f || calls_closure(mem, *g).len == closure.len)
      PUSH(mem, component, *g);
  return component;
}
