/* The clauses of the search: how they are added, and when they are dropped. */
#include "lirr/sat/state.h"

#include <stdlib.h>
#include <string.h>

static size_t bytes_for(size_t len) { return sizeof(clause) + len * sizeof(literal); }

static clause *attach(cdcl *s, clauses *owner, literals from) {
  PUSH_MOVING(s->mem, *owner, NULL);
  clause *c = malloc(bytes_for(from.len));
  if (!c) {
    owner->len--;
    unwind(s->mem, STOP_MEMORY);
  }
  arena_charge(s->mem, bytes_for(from.len));
  s->additions++;
  LAST(*owner) = c;
  *c = (clause){.len = (uint32_t)from.len, .used = s->conflicts, .guard = NO_LITERAL};
  memcpy(c->at, from.at, from.len * sizeof(literal));
  for (int i = 0; i < 2; i++)
    PUSH_MOVING(s->mem, s->literals.at[c->at[i]].watches, (watch){c, c->at[1 - i]});
  return c;
}

/* Returns how many are left. */
static size_t free_clauses(cdcl *s, clauses *list, bool all) {
  size_t kept = 0;
  FOR_EACH (c, *list) {
    if (!all && !(*c)->deleted) {
      list->at[kept++] = *c;
      continue;
    }
    arena_refund(s->mem, bytes_for((*c)->len));
    free(*c);
  }
  return list->len = kept;
}

void clauses_release(void *solver) {
  cdcl *s = solver;
  free_clauses(s, &s->learned_clauses, true);
  FOR_EACH (l, s->literals)
    free_clauses(s, &l->guarded, true);
}

clause *clauses_learn(cdcl *s, literals from, uint32_t glue) {
  clause *c = attach(s, &s->learned_clauses, from);
  c->glue = glue;
  return c;
}

bool cdcl_is_needed(const cdcl *s, literal l) { return s->literals.at[l].needs > 0; }
void cdcl_keep(cdcl *s, literal l) { s->literals.at[l].needs |= (uint32_t)1 << 31; }
bool cdcl_has_clauses(const cdcl *s, literal guard) { return s->literals.at[guard].guarded.len; }

static int ascending(const void *a, const void *b) {
  literal x = *(const literal *)a, y = *(const literal *)b;
  return (x > y) - (x < y);
}

static int fixed_value(const cdcl *s, literal l) {
  return state_of(s, l)->level ? 0 : value_of(s, l);
}

/* Puts in `learned` the distinct literals that may yet be true. False if the clause always is. */
static bool simplify(cdcl *s, literal guard, literals options) {
  literals *open = &s->learned;
  open->len = 0;
  for (size_t i = 0; i <= options.len; i++) {
    literal l = i < options.len ? options.at[i] : guard ^ 1;
    if (fixed_value(s, l) > 0)
      return false;
    if (!fixed_value(s, l))
      PUSH(s->mem, *open, l);
  }
  SORT(*open, ascending);
  size_t kept = 0;
  FOR_EACH (l, *open) {
    if (kept && open->at[kept - 1] == (*l ^ 1))
      return false;
    if (!kept || open->at[kept - 1] != *l)
      open->at[kept++] = *l;
  }
  open->len = kept;
  return true;
}

static void rewind_to(cursor *c, cursor target) {
  if (c->place > target.place)
    *c = target;
}

void cdcl_add(cdcl *s, literal guard, literals options) {
  work(s->mem, 10 + 2 * options.len);
  if (!simplify(s, guard, options))
    return;
  literals open = s->learned;
  /* The theory has to see each option afresh, now that it is needed. */
  FOR_EACH (l, open)
    if (value_of(s, *l) && (*l != (guard ^ 1) || open.len < 3))
      cdcl_backtrack(s, state_of(s, *l)->level - 1);
  if (open.len < 2) {
    cdcl_backtrack(s, 0);
    s->refuted |= !open.len;
    if (open.len)
      assign(s, open.at[0], DECIDED);
    return;
  }
  for (size_t i = 0; i < 2; i++)
    if (value_of(s, open.at[i]) && open.len > 2) {
      open.at[i] = LAST(open);
      LAST(open) = guard ^ 1;
    }
  clauses *list = &s->literals.at[guard].guarded;
  attach(s, list, open)->guard = guard;
  FOR_EACH (l, open)
    s->literals.at[*l].needs += *l != (guard ^ 1);
  if (value_of(s, guard) <= 0)
    return;
  cursor added = {state_of(s, guard)->place, list->len - 1};
  rewind_to(&s->cursor, added);
  FOR_EACH (level, s->levels)
    rewind_to(&level->before, added);
}

/* Marks it as deleted. It may leave guards that nothing needs, which go to `touched`. */
static void drop(cdcl *s, clause *c) {
  if (c->deleted)
    return;
  c->deleted = true;
  for (uint32_t i = 0; i < c->len; i++)
    if (c->at[i] != (c->guard ^ 1) && !--s->literals.at[c->at[i]].needs)
      PUSH(s->mem, s->touched, c->at[i]);
}

void cdcl_forget(cdcl *s, literal guard, literals options) {
  if (!simplify(s, guard, options))
    return;
  clauses list = s->literals.at[guard].guarded;
  work(s->mem, list.len);
  FOR_EACH (c, list) {
    bool same = (*c)->len == s->learned.len && !(*c)->forgotten;
    for (uint32_t i = 0; same && i < (*c)->len; i++)
      same = bsearch(&(*c)->at[i], s->learned.at, s->learned.len, sizeof(literal), ascending);
    if (same) {
      (*c)->forgotten = true;
      s->additions++;
      return;
    }
  }
}

static bool is_satisfied(const cdcl *s, const clause *c) {
  for (uint32_t i = 0; i < c->len; i++)
    if (value_of(s, c->at[i]) > 0)
      return true;
  return false;
}

static void drop_given_clauses(cdcl *s) {
  for (literal l = 0; l < s->literals.len; l++) {
    if (!cdcl_is_needed(s, l))
      PUSH(s->mem, s->touched, l);
    FOR_EACH (c, s->literals.at[l].guarded)
      if ((*c)->forgotten || is_satisfied(s, *c))
        drop(s, *c);
  }
  while (s->touched.len) {
    literal idle = s->touched.at[--s->touched.len];
    if (value_of(s, idle) <= 0)
      FOR_EACH (c, s->literals.at[idle].guarded)
        drop(s, *c);
  }
}

static bool has_idle_variable(const cdcl *s, const clause *c) {
  for (uint32_t i = 0; i < c->len; i++)
    if (!value_of(s, c->at[i]) && !cdcl_is_needed(s, c->at[i]) && !cdcl_is_needed(s, c->at[i] ^ 1))
      return true;
  return false;
}

void clauses_sweep(cdcl *s) {
  enum { FEW_CLAUSES = 2000 };
  assert(!s->levels.len && !s->touched.len);
  if (s->additions < FEW_CLAUSES + s->next_sweep)
    return;
  drop_given_clauses(s);
  FOR_EACH (c, s->learned_clauses)
    (*c)->deleted = ((*c)->glue > 2 && (*c)->used < s->last_sweep) || is_satisfied(s, *c) ||
                    has_idle_variable(s, *c);
  FOR_EACH (l, s->literals) {
    size_t kept = 0;
    FOR_EACH (w, l->watches)
      if (!w->clause->deleted)
        l->watches.at[kept++] = *w;
    l->watches.len = kept;
  }
  size_t left = free_clauses(s, &s->learned_clauses, false);
  FOR_EACH (l, s->literals)
    left += free_clauses(s, &l->guarded, false);
  s->cursor = (cursor){0};
  s->last_sweep = s->conflicts;
  s->next_sweep = (left + s->variables.len) / 10;
  s->additions = 0;
  work(s->mem, 4 * left + s->literals.len);
  s->theory.tidy(s->theory.data);
}
