/* The search for the claims about one predicate that have no index, or one, or two. */
#pragma once

#include "solver/engine/arrays/claims.h"
#include "solver/engine/arrays/regions.h"
#include "solver/engine/arrays/vocabulary.h"

/* In fewer states than these, whatever holds may hold by chance. */
enum { STUDY_LEAST_STATES = 5 };

typedef struct {
  terms of_rank[DEMAND_RANKS];
  terms readable; /* some of those */
} claim_lists;

typedef struct {
  /* The caller sets these. The claims go to the store's arena. */
  arena *mem;
  term_store *store;
  vocabularies *all;
  const vocabulary *own;
  terms indices;
  claims_reach reach;
  bool is_for_reader;
  claim_lists *found;

  /* Sizes, other numbers, and from `first_subject` on those that the claims are about. */
  terms numbers;
  size_t sizes, first_subject;
  terms conditions; /* with these indices or fewer */
  terms demands;    /* with just these; they guard nothing */
  grid grid;
  regions regions;
  row_set *explained; /* by number: where an equation gives it */
  table tried;
} study;

void study_begin(study *s, const concrete_states *p);
/* False if a formula has been tried that holds in the same rows. */
bool study_is_untried(study *s, const term *t, const uint64_t *holds);
/* Whether it holds under the guard in arbitrary states too. */
bool study_seems_valid(const study *s, const guard *where, const uint64_t *holds);
void study_claim(study *s, const guard *where, const term *body);

/* 2 for a term with l, and 1 for one with k alone. */
size_t study_count_indices(const study *s, const term *t);
const term *study_compared(const study *s, operation op, const term *a, const term *b);
static inline const term *study_zero(const study *s) {
  return term_integer(s->store, 0, &int_sort);
}
static inline bool study_is_sum(const term *t) {
  return t->op == OP_APPLY && t->declaration->group.len;
}
static inline bool study_is_fixed_cell(const term *t) {
  return t->op == OP_SELECT && !(t->at[1]->contents & HAS_VARIABLE);
}
/* As `a[i]` is. */
bool study_is_moving_cell(const study *s, const term *t);
/* As `a[k + 1]` and `a[n - k]` are. What holds of such a cell holds of the cell k elsewhere. */
bool study_is_shifted(const study *s, const term *t);
/* Whether it is a cell of an array that some step has stored to. */
bool study_is_written(const study *s, const term *t);
