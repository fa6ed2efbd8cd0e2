#include "solver/horn/frozen.h"

#include "lirr/formula/rewrite.h"

typedef struct {
  const horn_system *original;
  horn_system frozen;
  table places; /* of the members */
  size_t size;  /* of the frozen copy */
  clauses list;
} freezer;

static variables start_of(const freezer *f, variables state) {
  return (variables){.at = state.at, .len = f->size};
}

static variables rest_of(const freezer *f, variables state) {
  return (variables){.at = state.at + f->size, .len = state.len - f->size};
}

static void add_member(arena *mem, freezer *f, size_t p, variables start, variables current) {
  variables pre = variables_join(mem, start, current);
  index_put(mem, &f->places, p, f->frozen.predicates.len);
  PUSH(mem, f->frozen.predicates, (predicate){.pre = pre, .post = variables_like(mem, pre)});
}

/* The first step of a run starts at the frozen copy. */
static void add_step(arena *mem, freezer *f, const clause *c, bool is_first) {
  const call *through = &c->body.at[0];
  size_t from = index_get(&f->places, through->predicate), to = index_get(&f->places, c->head);
  variables before = f->frozen.predicates.at[from].pre, after = f->frozen.predicates.at[to].post;
  clause step = {.head = to};
  step.constraint = formula_instance(
      mem, c->constraint,
      variables_join(mem, through->arguments, f->original->predicates.at[c->head].post),
      variables_join(mem, is_first ? start_of(f, after) : rest_of(f, before), rest_of(f, after)));
  if (!is_first) {
    PUSH(mem, step.body, (call){from, before, before});
    step.constraint = formula_and(mem, step.constraint,
                                  formula_same(mem, start_of(f, after), start_of(f, before)));
  }
  PUSH(mem, f->list, arena_copy(mem, &step, sizeof step));
}

horn_system frozen_system(arena *mem, const horn_system *s, const component *loop,
                          bool may_be_empty) {
  const predicate *header = &s->predicates.at[loop->header];
  freezer f = {.original = s, .frozen.moduli = s->moduli, .size = header->pre.len};
  add_member(mem, &f, loop->header, header->pre, header->post);
  FOR_EACH (p, loop->members)
    if (*p != loop->header) {
      variables start = variables_like(mem, header->pre);
      add_member(mem, &f, *p, start, variables_like(mem, s->predicates.at[*p].pre));
    }
  PUSH(mem, f.frozen.predicates, (predicate){0});
  variables both = f.frozen.predicates.at[FROZEN_HEADER].post;
  clause none = {.head = FROZEN_HEADER,
                 .constraint = formula_same(mem, rest_of(&f, both), start_of(&f, both))};
  if (may_be_empty)
    PUSH(mem, f.list, arena_copy(mem, &none, sizeof none));
  FOR_EACH (p, loop->members)
    FOR_EACH (c, s->deriving[*p]) {
      assert((*c)->body.len == 1);
      size_t from = (*c)->body.at[0].predicate;
      if (from == loop->header) /* so that samples start where the guard holds */
        add_step(mem, &f, *c, true);
      if (set_has(&loop->member_set, from))
        add_step(mem, &f, *c, false);
    }
  return system_with(mem, &f.frozen, f.list);
}
