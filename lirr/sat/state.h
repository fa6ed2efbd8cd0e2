/* What the parts of the search in cdcl.h share. */
#pragma once

#include "lirr/sat/activity_heap.h"
#include "lirr/sat/cdcl.h"

typedef struct {
  uint32_t len, glue; /* the glue is 0 unless it is learned */
  uint32_t used;      /* the conflict in which it last took part */
  literal guard;
  bool forgotten, deleted;
  literal at[];
} clause;

typedef VECTOR(clause *) clauses;

typedef struct {
  clause *clause;
  literal blocker;
} watch;

typedef VECTOR(watch) watches;

typedef struct {
  watches watches; /* the clauses to visit when it becomes false */
  clauses guarded;
  uint32_t needs;
} literal_state;

typedef enum { DECIDED, BY_CLAUSE, BY_LITERAL, BY_THEORY, EXPLAINED } origin;

typedef struct {
  union {
    clause *reason;
    literal negated_cause;
    struct {
      uint32_t first, len; /* in `explanations` */
    };
  };
  uint32_t level, place; /* on the trail */
  uint32_t question;     /* the last in which it was in a conflict or a branch */
  uint8_t origin;
  bool saved, seen, irredundant;
} variable_state;

/* Of the clauses that the trail guards, those before this one are satisfied. */
typedef struct {
  size_t place, clause;
} cursor;

typedef struct {
  size_t start; /* on the trail */
  cursor before;
} decision_level;

struct cdcl {
  arena *mem;
  theory theory;
  VECTOR(variable_state) variables;
  VECTOR(literal_state) literals;
  VECTOR(signed char) values;
  clauses learned_clauses;
  activity_heap activity;
  literals trail, assumptions, pinned, conflict, learned, touched, explained, explanations, core;
  VECTOR(decision_level) levels;
  cursor cursor;
  size_t propagated, told; /* how much of the trail the clauses and the theory have seen */
  size_t additions, next_sweep;
  uint32_t conflicts, next_restart, restarts, last_sweep, question;
  bool refuted;
};

static inline variable_state *state_of(const cdcl *s, literal l) { return &s->variables.at[l / 2]; }
static inline int value_of(const cdcl *s, literal l) { return s->values.at[l]; }

/* Makes `l` true. The caller adds to the state what its origin needs. */
static inline variable_state *assign(cdcl *s, literal l, origin why) {
  variable_state *v = state_of(s, l);
  assert(!value_of(s, l));
  v->origin = (uint8_t)why;
  v->level = (uint32_t)s->levels.len;
  v->place = (uint32_t)s->trail.len;
  s->values.at[l] = 1;
  s->values.at[l ^ 1] = -1;
  PUSH_MOVING(s->mem, s->trail, l);
  return v;
}

void cdcl_backtrack(cdcl *s, size_t level);

/* A new clause, watched by its first two literals. */
clause *clauses_learn(cdcl *s, literals from, uint32_t glue);
/* From time to time, drops what is satisfied or idle. No decision may be in force. */
void clauses_sweep(cdcl *s);
void clauses_release(void *solver);

/* Turns the conflict, which has a literal of the last level, into a clause that asserts one. */
void analysis_learn(cdcl *s);
/* Fills in the core, given an assumption that is false. */
void analysis_find_core(cdcl *s, literal failed);
