#include "solver/horn/forest.h"

/* Tarjan's algorithm. */
typedef struct {
  arena *mem;
  const indices *successors;
  size_t *order; /* 0 if unvisited, NONE once in a component */
  size_t visited;
  indices stack;
  index_sets found;
} tarjan;

static size_t visit(tarjan *s, size_t v) {
  work(s->mem, 2);
  if (s->order[v])
    return s->order[v];
  size_t lowest = s->order[v] = ++s->visited;
  PUSH(s->mem, s->stack, v);
  FOR_EACH (w, s->successors[v])
    lowest = smaller(lowest, visit(s, *w));
  if (lowest < s->order[v])
    return lowest;
  indices members = {0};
  while (!members.len || LAST(members) != v) {
    PUSH(s->mem, members, s->stack.at[--s->stack.len]);
    s->order[LAST(members)] = NONE;
  }
  indices_sort(members);
  PUSH(s->mem, s->found, members);
  return NONE;
}

index_sets strong_components(arena *mem, const indices *successors, size_t count) {
  tarjan s = {.mem = mem, .successors = successors, .order = NEW_ARRAY(mem, size_t, count)};
  for (size_t v = count; v-- > 0;)
    visit(&s, v);
  index_sets ordered = {0};
  while (s.found.len)
    PUSH(mem, ordered, s.found.at[--s.found.len]);
  return ordered;
}

static bool is_entry(const horn_system *s, const table *members, size_t p) {
  FOR_EACH (c, s->deriving[p]) {
    bool inside = false;
    FOR_EACH (use, (*c)->body)
      inside |= set_has(members, use->predicate);
    if (!inside)
      return true;
  }
  return false;
}

static components decompose(arena *mem, const horn_system *s, indices among);

/* `header` may be NONE. */
static const component *component_of(arena *mem, const horn_system *s, indices members,
                                     size_t header) {
  component *c = NEW(mem, component);
  *c = (component){.header = header, .members = members, .is_loop = members.len > 1};
  FOR_EACH (p, members)
    set_add(mem, &c->member_set, *p);
  for (size_t i = 0; i < members.len && c->header == NONE; i++)
    if (is_entry(s, &c->member_set, members.at[i]))
      c->header = members.at[i];
  c->header = c->header == NONE ? members.at[0] : c->header;
  FOR_EACH (user, s->using[c->header])
    c->is_loop |= (*user)->head == c->header;
  indices rest = {0};
  FOR_EACH (p, members)
    if (*p != c->header)
      PUSH(mem, rest, *p);
  c->parts = decompose(mem, s, rest);
  return c;
}

static components decompose(arena *mem, const horn_system *s, indices among) {
  table places = {0};
  for (size_t i = 0; i < among.len; i++)
    index_put(mem, &places, among.at[i], i);
  indices *successors = NEW_ARRAY(mem, indices, among.len);
  for (size_t i = 0; i < among.len; i++)
    FOR_EACH (user, s->using[among.at[i]])
      if (set_has(&places, (*user)->head))
        PUSH(mem, successors[i], index_get(&places, (*user)->head));
  index_sets sets = strong_components(mem, successors, among.len);
  components result = {0};
  FOR_EACH (set, sets) {
    assert(set->len <= among.len);
    FOR_EACH (member, *set)
      *member = among.at[*member];
    PUSH(mem, result, component_of(mem, s, *set, NONE));
  }
  return result;
}

components forest_of(arena *mem, const horn_system *s) {
  return decompose(mem, s, indices_below(mem, s->predicates.len));
}

const component *forest_loop_at(arena *mem, const horn_system *s, components forest, size_t p) {
  FOR_EACH (c, forest) {
    if (!(*c)->is_loop || !set_has(&(*c)->member_set, p))
      continue;
    const component *inner = (*c)->header == p ? *c : forest_loop_at(mem, s, (*c)->parts, p);
    return inner ? inner : component_of(mem, s, (*c)->members, p);
  }
  return NULL;
}

const component **forest_cycles(arena *mem, const horn_system *s) {
  const component **cycles = NEW_ARRAY(mem, const component *, s->predicates.len);
  components forest = forest_of(mem, s);
  FOR_EACH (c, forest)
    FOR_EACH (p, (*c)->members)
      cycles[*p] = (*c)->is_loop ? *c : NULL;
  return cycles;
}

bool component_has_inner_loop(const component *c) {
  FOR_EACH (part, c->parts)
    if ((*part)->is_loop)
      return true;
  return false;
}

void forest_loops(arena *mem, components forest, components *found) {
  work(mem, 1);
  FOR_EACH (c, forest)
    if ((*c)->is_loop) {
      PUSH(mem, *found, *c);
      forest_loops(mem, (*c)->parts, found);
    }
}

bool *forest_headers(arena *mem, const horn_system *s) {
  bool *is_header = NEW_ARRAY(mem, bool, s->predicates.len);
  components loops = {0};
  forest_loops(mem, forest_of(mem, s), &loops);
  FOR_EACH (loop, loops)
    is_header[(*loop)->header] = true;
  return is_header;
}
