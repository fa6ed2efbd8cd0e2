#include "solver/summary/paths.h"

#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"

path_finder path_finder_for(arena *mem, const horn_system *s, loop_operator op) {
  path_finder f = {.mem = mem,
                   .system = s,
                   .op = op,
                   .known = NEW_ARRAY(mem, const formula *, s->predicates.len),
                   .summaries = {0}};
  for (size_t p = 0; p < s->predicates.len; p++)
    f.known[p] = formula_constant(true);
  return f;
}

/* The paths that have reached a predicate, each a formula over `state`. */
typedef struct {
  variables state;
  formulas paths;
} arrivals;

typedef struct {
  path_finder *finder;
  const component *within;
  table waiting; /* arrivals by predicate */
} flow;

static const predicate *predicate_at(const flow *w, size_t p) {
  return &w->finder->system->predicates.at[p];
}

static arrivals *arrivals_at(flow *w, size_t p) {
  arena *mem = w->finder->mem;
  table_entry *entry = table_find(&w->waiting, p, NULL, NULL);
  entry = entry ? entry : table_add(mem, &w->waiting, p, w);
  if (!entry->object) {
    arrivals fresh = {.state = variables_like(mem, predicate_at(w, p)->pre)};
    entry->object = arena_copy(mem, &fresh, sizeof fresh);
  }
  return entry->object;
}

static arrivals take(flow *w, size_t p) {
  arrivals taken = *arrivals_at(w, p);
  map_put(w->finder->mem, &w->waiting, p, NULL);
  return taken;
}

/* Extends `path`, which ends in `state`, by a clause through its call at `place`, if any. */
static void follow(flow *w, const formula *path, variables state, const clause *c, size_t place) {
  arena *mem = w->finder->mem;
  arrivals *next = arrivals_at(w, c->head);
  variables from = place == NONE ? (variables){0} : c->body.at[place].arguments;
  const formula *edge = formula_instance(mem, clause_premise(mem, c, w->finder->known, NONE),
                                         variables_join(mem, from, predicate_at(w, c->head)->post),
                                         variables_join(mem, state, next->state));
  PUSH(mem, next->paths, formula_and(mem, path, edge));
}

static void leave(flow *w, size_t p, const formula *path, variables state) {
  FOR_EACH (c, w->finder->system->using[p])
    for (size_t i = 0; set_has(&w->within->member_set, (*c)->head) && i < (*c)->body.len; i++)
      if ((*c)->body.at[i].predicate == p)
        follow(w, path, state, *c, i);
}

static const formula *summary_of(path_finder *f, const component *loop) {
  const formula *known = map_get(&f->summaries, id_of(loop));
  if (!known) {
    relation body = loop_body(f, loop);
    arena *scratch = arena_open(f->mem);
    known = formula_copy(f->mem, summary_formula(scratch, loop_summary(scratch, &body, &f->op)));
    arena_close(scratch);
    map_put(f->mem, &f->summaries, id_of(loop), known);
  }
  return known;
}

static void pass_through(flow *w, const component *c);

static void pass_through_all(flow *w, components parts) {
  FOR_EACH (part, parts)
    pass_through(w, *part);
}

/* Paths that enter below the header run until they reach it or leave. Those at the header then go
 * round any number of times; they end in `state`. */
static const formula *settle(flow *w, const component *c, variables *state) {
  arena *mem = w->finder->mem;
  pass_through_all(w, c->parts);
  arrivals entered = take(w, c->header);
  const formula *path = formula_any(mem, entered.paths);
  *state = entered.state;
  if (!c->is_loop || formula_is_false(path))
    return path;
  const predicate *header = predicate_at(w, c->header);
  *state = variables_like(mem, header->pre);
  relation shape = {.pre = header->pre, .post = header->post, .formula = NULL};
  return formula_and(
      mem, path, relation_between(mem, &shape, summary_of(w->finder, c), entered.state, *state));
}

static void pass_through(flow *w, const component *c) {
  work(w->finder->mem, 10);
  variables state;
  const formula *path = settle(w, c, &state);
  if (formula_is_false(path))
    return;
  leave(w, c->header, path, state);
  pass_through_all(w, c->parts);
  take(w, c->header); /* the summary covers those that came back */
}

relation loop_body(path_finder *f, const component *loop) {
  flow w = {.finder = f, .within = loop};
  const predicate *header = predicate_at(&w, loop->header);
  arrivals_at(&w, loop->header)->state = header->post;
  leave(&w, loop->header, formula_constant(true), header->pre);
  pass_through_all(&w, loop->parts);
  const formula *body = formula_any(f->mem, take(&w, loop->header).paths);
  if (f->op.budget)
    body = formula_simplify(f->mem, body, variables_join(f->mem, header->pre, header->post));
  return (relation){.pre = header->pre,
                    .post = header->post,
                    .formula = body,
                    .moduli = f->op.budget ? (rationals){0} : f->system->moduli};
}

relation steps_body(arena *mem, const horn_system *steps, const component *loop, loop_operator op) {
  op.at_least = 0;
  path_finder f = path_finder_for(mem, steps, op);
  return loop_body(&f, loop);
}

const formula *header_states(path_finder *f, const component *c) {
  flow w = {.finder = f, .within = c};
  FOR_EACH (member, c->members)
    FOR_EACH (entry, f->system->deriving[*member]) {
      bool from_outside = true;
      FOR_EACH (use, (*entry)->body)
        from_outside &= !set_has(&c->member_set, use->predicate);
      if (from_outside)
        follow(&w, formula_constant(true), (variables){0}, *entry, NONE);
    }
  variables state, pre = predicate_at(&w, c->header)->pre;
  const formula *path = settle(&w, c, &state);
  return formula_simplify(f->mem, formula_rename(f->mem, path, state, pre), pre);
}
