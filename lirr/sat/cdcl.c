#include "lirr/sat/state.h"

enum { RESTART_UNIT = 100 };

cdcl *cdcl_new(arena *mem, theory t) {
  cdcl *s = NEW(mem, cdcl);
  *s = (cdcl){.mem = mem, .theory = t, .next_restart = RESTART_UNIT};
  arena_defer(mem, clauses_release, s);
  assign(s, cdcl_variable(s), DECIDED);
  return s;
}

int cdcl_value(const cdcl *s, literal l) { return value_of(s, l); }
literals cdcl_core(const cdcl *s) { return s->core; }

literal cdcl_variable(cdcl *s) {
  PUSH_MOVING(s->mem, s->variables, (variable_state){.saved = true});
  activity_heap_extend(s->mem, &s->activity);
  for (int sign = 0; sign < 2; sign++) {
    PUSH_MOVING(s->mem, s->values, 0);
    PUSH_MOVING(s->mem, s->literals, (literal_state){0});
  }
  return (literal)(2 * (s->variables.len - 1));
}

void cdcl_imply(cdcl *s, literal l, literal cause) {
  assert(cause == NO_LITERAL || value_of(s, cause) > 0);
  assign(s, l, cause == NO_LITERAL ? BY_THEORY : BY_LITERAL)->negated_cause = cause ^ 1;
}

void cdcl_backtrack(cdcl *s, size_t level) {
  if (level >= s->levels.len)
    return;
  size_t start = s->levels.at[level].start;
  work(s->mem, s->trail.len - start);
  for (; s->trail.len > start; s->trail.len--) {
    literal l = LAST(s->trail);
    s->values.at[l] = s->values.at[l ^ 1] = 0;
    state_of(s, l)->saved = l & 1;
    if (state_of(s, l)->question == s->question)
      activity_heap_insert(s->mem, &s->activity, l / 2);
  }
  s->cursor = s->levels.at[level].before;
  s->levels.len = level;
  s->propagated = smaller(s->propagated, start);
  s->told = smaller(s->told, start);
  s->theory.pop_to(s->theory.data, level);
}

void cdcl_reset(cdcl *s) {
  s->question++;
  activity_heap_empty(&s->activity);
  cdcl_backtrack(s, 0);
}

static void pin(cdcl *s, literal l) {
  s->literals.at[l].needs++;
  PUSH(s->mem, s->pinned, l);
}

void cdcl_assume(cdcl *s, literals assumptions) {
  cdcl_reset(s);
  FOR_EACH (l, s->pinned)
    s->literals.at[*l].needs--;
  s->pinned.len = 0;
  s->assumptions = assumptions;
  FOR_EACH (l, assumptions)
    pin(s, *l);
  clauses_sweep(s);
}

void cdcl_branch(cdcl *s, literal l) {
  variable_state *v = state_of(s, l);
  if (value_of(s, l) && v->level)
    cdcl_backtrack(s, v->level - 1);
  pin(s, l);
  pin(s, l ^ 1);
  v->saved = l & 1;
  v->question = s->question;
  activity_heap_insert(s->mem, &s->activity, l / 2);
}

/* Moves the watch on `falsified` to another literal if there is one. */
static bool rewatch(cdcl *s, clause *c, literal falsified) {
  for (uint32_t i = 2; i < c->len; i++)
    if (value_of(s, c->at[i]) >= 0) {
      c->at[1] = c->at[i];
      c->at[i] = falsified;
      PUSH_MOVING(s->mem, s->literals.at[c->at[1]].watches, (watch){c, c->at[0]});
      return true;
    }
  return false;
}

static bool visit_watches(cdcl *s, literal falsified) {
  watches *list = &s->literals.at[falsified].watches;
  const clause *failed = NULL;
  size_t kept = 0;
  work(s->mem, 2 + list->len);
  FOR_EACH (w, *list) {
    clause *c = w->clause;
    if (!failed && value_of(s, w->blocker) <= 0) {
      literal other_watch = c->at[0] == falsified ? c->at[1] : c->at[0];
      w->blocker = other_watch;
      c->at[0] = other_watch;
      c->at[1] = falsified;
      if (value_of(s, c->at[0]) <= 0 && rewatch(s, c, falsified))
        continue;
      if (value_of(s, c->at[0]) < 0)
        failed = c;
      else if (!value_of(s, c->at[0]))
        assign(s, c->at[0], BY_CLAUSE)->reason = c;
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
    literal l = s->trail.at[s->told++];
    if (state_of(s, l)->origin != BY_THEORY && !s->theory.assign(s->theory.data, l, &s->conflict))
      return false;
  }
  return s->theory.check(s->theory.data, &s->conflict);
}

/* 1 1 2 1 1 2 4 ..., for i from 1. */
static uint32_t luby(uint32_t i) {
  uint32_t size = 1;
  while (size < i)
    size = 2 * size + 1;
  return size == i ? (size + 1) / 2 : luby(i - size / 2);
}

static void resolve_conflict(cdcl *s) {
  size_t highest = 0;
  FOR_EACH (l, s->conflict) {
    assert(value_of(s, *l) > 0);
    highest = larger(highest, state_of(s, *l)->level);
  }
  s->refuted = highest == 0;
  if (s->refuted)
    return;
  cdcl_backtrack(s, highest);
  s->conflicts++;
  analysis_learn(s);
  if (s->conflicts < s->next_restart)
    return;
  s->next_restart = s->conflicts + RESTART_UNIT * luby(++s->restarts);
  cdcl_backtrack(s, 0);
  clauses_sweep(s);
}

/* The most active of the variables that this question's conflicts were about. */
static literal most_active(cdcl *s) {
  for (size_t v; (v = activity_heap_take(&s->activity)) != NONE;) {
    s->mem->budget->spent += 3;
    literal saved = (literal)(2 * v + s->variables.at[v].saved);
    if (!value_of(s, saved))
      return saved ^ (s->theory.favours(s->theory.data, saved) < 0);
  }
  return NO_LITERAL;
}

/* The option that disturbs least, or NO_LITERAL if the clause is satisfied. */
static literal best_option(cdcl *s, const clause *c) {
  s->mem->budget->spent += 1 + c->len / 2;
  for (uint32_t i = 0; i < c->len; i++)
    if (value_of(s, c->at[i]) > 0)
      return NO_LITERAL;
  literal best = NO_LITERAL;
  int best_merit = -2;
  for (uint32_t i = 0; i < c->len; i++) {
    literal l = c->at[i];
    if (value_of(s, l))
      continue;
    int merit = 2 * s->theory.favours(s->theory.data, l) + (state_of(s, l)->saved == (l & 1));
    if (merit >= best_merit) {
      best = l;
      best_merit = merit;
    }
  }
  assert(best != NO_LITERAL);
  return best;
}

/* An option of the first clause that has a true guard and is not yet satisfied. */
static literal next_option(cdcl *s) {
  for (cursor *at = &s->cursor; at->place < s->trail.len;
       *at = (cursor){.place = at->place + 1, .clause = 0}) {
    literal guard = s->trail.at[at->place];
    const literal_state *state = &s->literals.at[guard];
    if (!state->needs && state_of(s, guard)->level)
      continue;
    for (; at->clause < state->guarded.len; at->clause++) {
      literal option = best_option(s, state->guarded.at[at->clause]);
      if (option != NO_LITERAL)
        return option;
    }
  }
  return NO_LITERAL;
}

/* Each clause is watched by its first two literals, none is false, and none is left to satisfy. */
static bool is_model(arena *mem, const void *solver) {
  const cdcl *s = solver;
  for (literal l = 0; l < s->literals.len; l++)
    FOR_EACH (w, s->literals.at[l].watches) {
      const clause *c = w->clause;
      int best = -1;
      work(mem, 1);
      for (uint32_t i = 0; i < c->len && best < 1; i++)
        best = value_of(s, c->at[i]) > best ? value_of(s, c->at[i]) : best;
      bool due = !c->glue && value_of(s, c->guard) > 0 &&
                 (cdcl_is_needed(s, c->guard) || !state_of(s, c->guard)->level);
      if ((c->at[0] != l && c->at[1] != l) || best < due)
        return false;
    }
  return s->propagated == s->trail.len && s->told == s->trail.len;
}

static literal next_decision(cdcl *s) {
  if (s->levels.len < s->assumptions.len)
    return s->assumptions.at[s->levels.len];
  literal active = most_active(s);
  return active != NO_LITERAL ? active : next_option(s);
}

satisfiability cdcl_solve(cdcl *s) {
  s->core.len = 0;
  while (!s->refuted) {
    if (!propagate(s)) {
      resolve_conflict(s);
      continue;
    }
    literal next = next_decision(s);
    if (next == NO_LITERAL) {
      ASSERT_INVARIANT(s->mem, is_model, s);
      return SATISFIABLE;
    }
    if (value_of(s, next) < 0) {
      analysis_find_core(s, next);
      break;
    }
    PUSH_MOVING(s->mem, s->levels, (decision_level){s->trail.len, s->cursor});
    s->theory.push(s->theory.data);
    if (!value_of(s, next))
      assign(s, next, DECIDED);
  }
  return UNSATISFIABLE;
}
