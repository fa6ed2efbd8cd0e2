#include "solver/law/law.h"

typedef struct {
  arena *mem;
  law_candidates *candidates;
  void *data;
  law_instances found;
} matcher;

static bool bind(const law *l, const term *pattern, const term *t, const term **arguments) {
  size_t place = terms_find(l->parameters, pattern);
  assert(arguments);
  if (place != NONE && !arguments[place] && sort_equal(pattern->sort, t->sort))
    arguments[place] = t;
  if (place != NONE)
    return arguments[place] == t;
  bool is_operator = t->len && t->op != OP_BITVECTOR && t->op != OP_FOREIGN && !term_is_binder(t);
  bool fits = is_operator && pattern->op == t->op && pattern->len == t->len &&
              sort_equal(pattern->sort, t->sort) &&
              (t->op != OP_APPLY || pattern->declaration == t->declaration);
  for (size_t i = 0; fits && i < t->len; i++)
    fits = bind(l, pattern->at[i], t->at[i], arguments);
  return fits;
}

/* Gives the next trigger this term. False if it does not match. */
static bool extend(arena *mem, law_instance *partial, const term *t) {
  work(mem, 4);
  law_instance longer = {.law = partial->law};
  APPEND(mem, longer.arguments, partial->arguments);
  if (!bind(longer.law, longer.law->triggers.at[partial->matched.len], t, longer.arguments.at))
    return false;
  APPEND(mem, longer.matched, partial->matched);
  PUSH(mem, longer.matched, t);
  *partial = longer;
  return true;
}

static terms candidates_for(const matcher *m, law_instance partial) {
  return m->candidates(m->data, partial.law->triggers.at[partial.matched.len],
                       partial.matched.at[0]);
}

static void complete(matcher *m, law_instance partial) {
  size_t left = partial.law->triggers.len - partial.matched.len;
  if (!left) {
    PUSH(m->mem, m->found, partial);
    return;
  }
  terms all = candidates_for(m, partial);
  size_t first =
      left == 1 && partial.law->matching.is_symmetric ? terms_find(all, LAST(partial.matched)) : 0;
  for (size_t i = first; i < all.len; i++) {
    law_instance longer = partial;
    if (all.at[i] != partial.matched.at[0] && extend(m->mem, &longer, all.at[i]))
      complete(m, longer);
  }
}

static void gather(matcher *m, law_instance start) {
  terms all = candidates_for(m, start);
  size_t count = start.law->triggers.len;
  law_instance partial = start;
  for (size_t i = 0; i < all.len || partial.matched.len > 1; i++) {
    bool fits = extend(m->mem, &partial, i < all.len ? all.at[i] : LAST(partial.matched));
    assert(fits || i < all.len);
    if (fits && partial.matched.len == count) {
      PUSH(m->mem, m->found, partial);
      partial = start;
    }
  }
}

law_instances law_match(arena *mem, const law *l, const term *application,
                        law_candidates *candidates, void *data) {
  matcher m = {.mem = mem, .candidates = candidates, .data = data};
  size_t count = l->parameters.len;
  law_instance start = {.law = l,
                        .arguments = {.at = NEW_ARRAY(mem, const term *, count), .len = count}};
  if (extend(mem, &start, application))
    (l->matching.gathers ? gather : complete)(&m, start);
  return m.found;
}
