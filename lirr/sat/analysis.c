/* Following reasons back from a conflict, to a learned clause or to the assumptions at fault. */
#include "lirr/sat/state.h"

/* The false literals that, with `l`, make up the clause that implied it. */
static literals reason_of(cdcl *s, literal l) {
  variable_state *v = state_of(s, l);
  if (v->origin == BY_CLAUSE)
    return (literals){.at = v->reason->at + 1, .len = v->reason->len - 1};
  if (v->origin == BY_LITERAL)
    return (literals){.at = &v->negated_cause, .len = 1};
  if (v->origin == DECIDED)
    return (literals){0};
  if (v->origin == BY_THEORY) {
    v->origin = EXPLAINED;
    v->first = (uint32_t)s->explanations.len;
    PUSH(s->mem, s->explained, l);
    s->theory.explain(s->theory.data, s->trail.at[v->place], &s->explanations);
    v->len = (uint32_t)s->explanations.len - v->first;
    for (size_t i = v->first; i < s->explanations.len; i++) {
      assert(value_of(s, s->explanations.at[i]) > 0);
      assert(state_of(s, s->explanations.at[i])->place < v->place);
      s->explanations.at[i] ^= 1;
    }
  }
  return v->len ? (literals){.at = s->explanations.at + v->first, .len = v->len} : (literals){0};
}

/* Marks a variable, and tells whether it was unmarked and not a fact. */
static bool mark(cdcl *s, literal l) {
  variable_state *v = state_of(s, l);
  if (v->seen || !v->level)
    return false;
  v->seen = true;
  PUSH(s->mem, s->touched, l);
  return true;
}

static void unmark_all(cdcl *s) {
  size_t effort = 4 * s->touched.len + s->explanations.len;
  FOR_EACH (l, s->touched)
    state_of(s, *l)->seen = state_of(s, *l)->irredundant = false;
  FOR_EACH (l, s->explained)
    state_of(s, *l)->origin = BY_THEORY;
  s->touched.len = s->explained.len = s->explanations.len = 0;
  work(s->mem, effort);
}

/* Returns 1 if the false literal joins those of this level that are still to be resolved. */
static size_t involve(cdcl *s, literal l) {
  if (!mark(s, l))
    return 0;
  state_of(s, l)->question = s->question;
  activity_heap_bump(&s->activity, l / 2);
  if (state_of(s, l)->level == s->levels.len)
    return 1;
  PUSH(s->mem, s->learned, l);
  return 0;
}

/* Resolves the conflict to its first unique implication point, which leads the learned clause. */
static void resolve(cdcl *s) {
  size_t open = 0, place = s->trail.len;
  s->learned.len = 0;
  PUSH(s->mem, s->learned, NO_LITERAL);
  FOR_EACH (l, s->conflict)
    open += involve(s, *l ^ 1);
  for (;;) {
    assert(place > LAST(s->levels).start);
    variable_state *v = state_of(s, s->trail.at[--place]);
    if (!v->seen)
      continue;
    if (!--open)
      break;
    assert(v->origin != DECIDED);
    if (v->origin == BY_CLAUSE)
      v->reason->used = s->conflicts;
    literals reason = reason_of(s, s->trail.at[place]);
    FOR_EACH (l, reason)
      open += involve(s, *l);
  }
  s->learned.at[0] = s->trail.at[place] ^ 1;
}

static uint64_t level_bit(const cdcl *s, literal l) {
  return (uint64_t)1 << state_of(s, l)->level % 64;
}

/* Whether the marked literals imply this one. They are all on the given levels. */
static bool is_redundant(cdcl *s, literal l, uint64_t levels, int depth) {
  if (state_of(s, l)->origin == DECIDED || !(level_bit(s, l) & levels) || !depth)
    return false;
  literals reason = reason_of(s, l);
  s->mem->budget->spent += reason.len;
  FOR_EACH (cause, reason) {
    variable_state *v = state_of(s, *cause);
    if (mark(s, *cause))
      v->irredundant = !is_redundant(s, *cause, levels, depth - 1);
    if (v->irredundant)
      return false;
  }
  return true;
}

static void minimize(cdcl *s) {
  enum { DEEPEST = 20 };
  uint64_t levels = 0;
  for (size_t i = 1; i < s->learned.len; i++)
    levels |= level_bit(s, s->learned.at[i]);
  size_t kept = 1;
  for (size_t i = 1; i < s->learned.len; i++)
    if (!is_redundant(s, s->learned.at[i], levels, DEEPEST))
      s->learned.at[kept++] = s->learned.at[i];
  s->learned.len = kept;
}

void analysis_learn(cdcl *s) {
  resolve(s);
  minimize(s);
  unmark_all(s);
  activity_heap_decay(&s->activity);
  literal *at = s->learned.at;
  uint64_t levels = 0;
  for (size_t i = 1; i < s->learned.len; i++) {
    levels |= level_bit(s, at[i]);
    if (state_of(s, at[i])->level > state_of(s, at[1])->level) {
      literal higher = at[i];
      at[i] = at[1];
      at[1] = higher;
    }
  }
  cdcl_backtrack(s, s->learned.len > 1 ? state_of(s, at[1])->level : 0);
  clause *c = levels ? clauses_learn(s, s->learned, (uint32_t)__builtin_popcountll(levels)) : NULL;
  assign(s, at[0], c ? BY_CLAUSE : DECIDED)->reason = c;
}

void analysis_find_core(cdcl *s, literal failed) {
  PUSH(s->mem, s->core, failed);
  mark(s, failed);
  for (size_t next = 0; next < s->touched.len; next++) {
    literal l = s->touched.at[next];
    if (state_of(s, l)->origin == DECIDED)
      PUSH(s->mem, s->core, l ^ 1);
    literals reason = reason_of(s, l);
    FOR_EACH (cause, reason)
      mark(s, *cause);
  }
  unmark_all(s);
}
