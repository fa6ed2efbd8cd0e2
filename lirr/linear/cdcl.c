#include "lirr/linear/cdcl.h"

#include "lirr/linear/activity_heap.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  uint32_t len, glue; /* the glue is 0 unless it is learned */
  uint64_t used;      /* the conflict in which it last took part */
  bool deleted;
  literal at[];
} clause;

typedef struct {
  clause *clause;
  literal blocker;
} watch;

typedef VECTOR(watch) watches;

#define NO_LITERAL UINT32_MAX

typedef struct {
  clause *reason;
  literal cause; /* a reason of one literal, if there is no clause */
  uint32_t level;
  bool saved, seen, relevant;
} variable_state;

struct cdcl {
  arena *mem;
  theory theory;
  VECTOR(variable_state) variables;
  VECTOR(signed char) values;
  VECTOR(watches) watches; /* by literal: the clauses to visit when it becomes false */
  VECTOR(clause *) learned_clauses;
  activity_heap activity;
  literals trail, conflict, learned, touched, core;
  indices levels;
  size_t propagated, told; /* how much of the trail the clauses and the theory have seen */
  uint64_t conflicts, next_restart, restarts, next_reduction;
  bool refuted;
};

static void release(void *object) {
  cdcl *s = object;
  FOR_EACH (c, s->learned_clauses)
    free(*c);
}

cdcl *cdcl_new(arena *mem, theory t) {
  cdcl *s = NEW(mem, cdcl);
  *s = (cdcl){.mem = mem, .theory = t, .next_restart = 100, .next_reduction = 2000};
  arena_defer(mem, release, s);
  return s;
}

static variable_state *state_of(const cdcl *s, literal l) { return &s->variables.at[l / 2]; }
int cdcl_value(const cdcl *s, literal l) { return s->values.at[l]; }
literals cdcl_core(const cdcl *s) { return s->core; }

literal cdcl_variable(cdcl *s) {
  PUSH(s->mem, s->variables, (variable_state){.saved = true});
  activity_heap_extend(s->mem, &s->activity);
  for (int sign = 0; sign < 2; sign++) {
    PUSH(s->mem, s->values, 0);
    PUSH(s->mem, s->watches, (watches){0});
  }
  return (literal)(2 * (s->variables.len - 1));
}

void cdcl_set_relevant(cdcl *s, literal l, bool relevant) {
  state_of(s, l)->relevant = relevant;
  if (relevant)
    activity_heap_insert(s->mem, &s->activity, l / 2);
}

void cdcl_prefer(cdcl *s, literal l) { state_of(s, l)->saved = l & 1; }

/* Whether the clause opens with `l`, and all its other literals are false. */
static inline bool is_unit(const cdcl *s, const clause *c, literal l) {
  for (uint32_t i = 1; i < c->len; i++)
    if (cdcl_value(s, c->at[i]) >= 0)
      return false;
  return c->at[0] == l;
}

static void assign(cdcl *s, literal l, clause *reason, literal cause) {
  variable_state *v = state_of(s, l);
  assert(!cdcl_value(s, l));
  assert(!reason || is_unit(s, reason, l));
  v->reason = reason;
  v->cause = cause;
  v->level = (uint32_t)s->levels.len;
  s->values.at[l] = 1;
  s->values.at[l ^ 1] = -1;
  PUSH(s->mem, s->trail, l);
}

void cdcl_imply(cdcl *s, literal l, literal cause) {
  assert(cdcl_value(s, cause) > 0);
  assign(s, l, NULL, cause);
}

static void backtrack(cdcl *s, size_t level) {
  if (level >= s->levels.len)
    return;
  work(s->mem, 2 * (s->trail.len - s->levels.at[level]));
  for (; s->trail.len > s->levels.at[level]; s->trail.len--) {
    literal l = LAST(s->trail);
    s->values.at[l] = s->values.at[l ^ 1] = 0;
    state_of(s, l)->saved = l & 1;
    if (state_of(s, l)->relevant)
      activity_heap_insert(s->mem, &s->activity, l / 2);
  }
  s->levels.len = level;
  s->propagated = smaller(s->propagated, s->trail.len);
  s->told = smaller(s->told, s->trail.len);
  s->theory.pop_to(s->theory.data, level);
}

void cdcl_reset(cdcl *s) { backtrack(s, 0); }

static void attach(cdcl *s, clause *c, literals from) {
  *c = (clause){.len = (uint32_t)from.len, .used = s->conflicts};
  memcpy(c->at, from.at, from.len * sizeof(literal));
  for (int i = 0; i < 2; i++)
    PUSH(s->mem, s->watches.at[c->at[i]], (watch){c, c->at[1 - i]});
}

static int ascending(const void *a, const void *b) {
  literal x = *(const literal *)a, y = *(const literal *)b;
  return (x > y) - (x < y);
}

void cdcl_add(cdcl *s, literals given) {
  assert(!s->levels.len);
  literals *open = &s->learned;
  open->len = 0;
  FOR_EACH (l, given) {
    if (cdcl_value(s, *l) > 0)
      return;
    if (!cdcl_value(s, *l))
      PUSH(s->mem, *open, *l);
  }
  SORT(*open, ascending);
  size_t kept = 0;
  FOR_EACH (l, *open) {
    if (kept && open->at[kept - 1] == (*l ^ 1))
      return;
    if (!kept || open->at[kept - 1] != *l)
      open->at[kept++] = *l;
  }
  open->len = kept;
  if (kept > 1)
    attach(s, arena_take(s->mem, sizeof(clause) + kept * sizeof(literal)), *open);
  else if (kept)
    assign(s, open->at[0], NULL, NO_LITERAL);
  else
    s->refuted = true;
}

/* Moves the watch on `falsified` to another literal if there is one. */
static bool rewatch(cdcl *s, clause *c, literal falsified) {
  for (uint32_t i = 2; i < c->len; i++)
    if (cdcl_value(s, c->at[i]) >= 0) {
      c->at[1] = c->at[i];
      c->at[i] = falsified;
      PUSH(s->mem, s->watches.at[c->at[1]], (watch){c, c->at[0]});
      return true;
    }
  return false;
}

static bool visit_watches(cdcl *s, literal falsified) {
  watches *list = &s->watches.at[falsified];
  const clause *failed = NULL;
  size_t kept = 0;
  work(s->mem, 2 + list->len);
  FOR_EACH (w, *list) {
    clause *c = w->clause;
    if (!failed && cdcl_value(s, w->blocker) <= 0) {
      w->blocker = c->at[0] ^= c->at[1] ^ falsified;
      c->at[1] = falsified;
      if (cdcl_value(s, c->at[0]) <= 0 && rewatch(s, c, falsified))
        continue;
      if (cdcl_value(s, c->at[0]) < 0)
        failed = c;
      else if (!cdcl_value(s, c->at[0]))
        assign(s, c->at[0], c, NO_LITERAL);
    }
    list->at[kept++] = *w;
  }
  list->len = kept;
  for (uint32_t i = 0; failed && i < failed->len; i++)
    PUSH(s->mem, s->conflict, failed->at[i] ^ 1);
  return !failed;
}

static bool propagate(cdcl *s) {
  s->conflict.len = 0;
  while (s->told < s->trail.len) {
    while (s->propagated < s->trail.len)
      if (!visit_watches(s, s->trail.at[s->propagated++] ^ 1))
        return false;
    if (!s->theory.assign(s->theory.data, s->trail.at[s->told++], &s->conflict))
      return false;
  }
  return s->theory.check(s->theory.data, &s->conflict);
}

static bool is_decision(const variable_state *v) { return !v->reason && v->cause == NO_LITERAL; }
static size_t cause_count(const variable_state *v) {
  return v->reason ? v->reason->len - 1 : !is_decision(v);
}
static literal cause_of(const variable_state *v, size_t i) {
  return v->reason ? v->reason->at[i + 1] ^ 1 : v->cause;
}

/* Marks a true literal, and tells whether it was unmarked and not a fact. */
static bool mark(cdcl *s, literal l) {
  variable_state *v = state_of(s, l);
  if (v->seen || !v->level)
    return false;
  v->seen = true;
  PUSH(s->mem, s->touched, l);
  return true;
}

static void unmark_all(cdcl *s) {
  work(s->mem, 4 * s->touched.len);
  FOR_EACH (l, s->touched)
    state_of(s, *l)->seen = false;
  s->touched.len = 0;
}

/* Returns 1 if the literal joins those of this level that are still to be resolved. */
static size_t involve(cdcl *s, literal l) {
  if (!mark(s, l))
    return 0;
  activity_heap_bump(&s->activity, l / 2);
  if (state_of(s, l)->level == s->levels.len)
    return 1;
  PUSH(s->mem, s->learned, l ^ 1);
  return 0;
}

static bool is_redundant(cdcl *s, literal l, int depth) {
  const variable_state *v = state_of(s, l);
  s->mem->budget->spent += cause_count(v);
  for (size_t i = 0; i < cause_count(v); i++) {
    literal cause = cause_of(v, i);
    if (state_of(s, cause)->seen || !state_of(s, cause)->level)
      continue;
    if (!depth || !is_redundant(s, cause, depth - 1))
      return false;
    mark(s, cause);
  }
  return !is_decision(v);
}

/* Resolves the conflict to its first unique implication point, which leads the learned clause. */
static void analyze(cdcl *s) {
  size_t open = 0, place = s->trail.len;
  s->learned.len = 0;
  PUSH(s->mem, s->learned, NO_LITERAL);
  FOR_EACH (l, s->conflict)
    open += involve(s, *l);
  for (;;) {
    assert(place > LAST(s->levels));
    variable_state *v = state_of(s, s->trail.at[--place]);
    if (!v->seen)
      continue;
    if (!--open)
      break;
    if (v->reason)
      v->reason->used = s->conflicts;
    assert(!is_decision(v));
    for (size_t i = 0; i < cause_count(v); i++)
      open += involve(s, cause_of(v, i));
  }
  s->learned.at[0] = s->trail.at[place] ^ 1;
  size_t kept = 1;
  for (size_t i = 1; i < s->learned.len; i++)
    if (!is_redundant(s, s->learned.at[i], 3))
      s->learned.at[kept++] = s->learned.at[i];
  s->learned.len = kept;
  unmark_all(s);
  activity_heap_decay(&s->activity);
}

static void learn(cdcl *s) {
  literal *at = s->learned.at;
  uint64_t levels = 0;
  for (size_t i = 1; i < s->learned.len; i++) {
    levels |= (uint64_t)1 << state_of(s, at[i])->level % 64;
    if (state_of(s, at[i])->level > state_of(s, at[1])->level) {
      literal higher = at[i];
      at[i] = at[1];
      at[1] = higher;
    }
  }
  backtrack(s, s->learned.len > 1 ? state_of(s, at[1])->level : 0);
  clause *c = NULL;
  if (s->learned.len > 1) {
    PUSH(s->mem, s->learned_clauses, NULL);
    LAST(s->learned_clauses) = c = malloc(sizeof(clause) + s->learned.len * sizeof(literal));
    if (!c)
      unwind(s->mem, STOP_MEMORY);
    attach(s, c, s->learned);
    c->glue = (uint32_t)__builtin_popcountll(levels);
  }
  assign(s, at[0], c, NO_LITERAL);
}

/* Forgets the learned clauses that have not been of use lately. No decision may be in force. */
static void reduce(cdcl *s) {
  assert(!s->levels.len);
  uint64_t interval = 1000 + s->conflicts / 20;
  s->next_reduction = s->conflicts + interval;
  FOR_EACH (c, s->learned_clauses)
    (*c)->deleted = (*c)->glue > 2 && (*c)->used + interval < s->conflicts;
  FOR_EACH (list, s->watches) {
    size_t kept = 0;
    FOR_EACH (w, *list)
      if (!w->clause->deleted)
        list->at[kept++] = *w;
    list->len = kept;
  }
  size_t kept = 0;
  FOR_EACH (c, s->learned_clauses) {
    if ((*c)->deleted)
      free(*c);
    else
      s->learned_clauses.at[kept++] = *c;
  }
  s->learned_clauses.len = kept;
}

/* 1 1 2 1 1 2 4 ..., for i from 1. */
static uint64_t luby(uint64_t i) {
  uint64_t size = 1;
  while (size < i)
    size = 2 * size + 1;
  return size == i ? (size + 1) / 2 : luby(i - size / 2);
}

static void resolve_conflict(cdcl *s) {
  size_t highest = 0;
  FOR_EACH (l, s->conflict) {
    assert(cdcl_value(s, *l) > 0);
    highest = larger(highest, state_of(s, *l)->level);
  }
  s->refuted = highest == 0;
  if (s->refuted)
    return;
  backtrack(s, highest);
  s->conflicts++;
  analyze(s);
  learn(s);
  if (s->conflicts < s->next_restart)
    return;
  s->next_restart = s->conflicts + 100 * luby(++s->restarts);
  backtrack(s, 0);
  if (s->conflicts >= s->next_reduction)
    reduce(s);
}

static void find_core(cdcl *s, literal failed) {
  PUSH(s->mem, s->core, failed);
  mark(s, failed ^ 1);
  for (size_t next = 0; next < s->touched.len; next++) {
    const variable_state *v = state_of(s, s->touched.at[next]);
    if (is_decision(v))
      PUSH(s->mem, s->core, s->touched.at[next]);
    for (size_t i = 0; i < cause_count(v); i++)
      mark(s, cause_of(v, i));
  }
  unmark_all(s);
}

static literal next_decision(cdcl *s) {
  for (size_t v; (v = activity_heap_take(&s->activity)) != NONE;) {
    s->mem->budget->spent += 3;
    literal saved = (literal)(2 * v + s->variables.at[v].saved);
    if (s->variables.at[v].relevant && !cdcl_value(s, saved))
      return s->theory.choose(s->theory.data, saved);
  }
  return NO_LITERAL;
}

/* Each clause is watched by its first two literals, and each given one is true. A learned one may
 * have variables that are no longer relevant, and is only not false. */
static bool is_model(arena *mem, const void *solver) {
  const cdcl *s = solver;
  for (literal l = 0; l < s->watches.len; l++)
    FOR_EACH (w, s->watches.at[l]) {
      const clause *c = w->clause;
      int best = -1;
      work(mem, 1);
      for (uint32_t i = 0; i < c->len && best < 1; i++)
        best = cdcl_value(s, c->at[i]) > best ? cdcl_value(s, c->at[i]) : best;
      if ((c->at[0] != l && c->at[1] != l) || best < (c->glue ? 0 : 1))
        return false;
    }
  return s->propagated == s->trail.len && s->told == s->trail.len;
}

satisfiability cdcl_solve(cdcl *s, literals assumptions) {
  s->core.len = 0;
  while (!s->refuted) {
    if (!propagate(s)) {
      resolve_conflict(s);
      continue;
    }
    literal next =
        s->levels.len < assumptions.len ? assumptions.at[s->levels.len] : next_decision(s);
    if (next == NO_LITERAL) {
      ASSERT_INVARIANT(s->mem, is_model, s);
      return SATISFIABLE;
    }
    if (cdcl_value(s, next) < 0) {
      find_core(s, next);
      break;
    }
    PUSH(s->mem, s->levels, s->trail.len);
    s->theory.push(s->theory.data);
    if (!cdcl_value(s, next))
      assign(s, next, NULL, NO_LITERAL);
  }
  return UNSATISFIABLE;
}
