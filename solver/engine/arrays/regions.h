/* Guards under which a formula holds in all rows that runs have reached.
 *
 * Bounds on the indices cut the rows into regions. A region in which the formula always holds,
 * alone or under one further condition, is widened by dropping the bounds that it does not need. */
#pragma once

#include "solver/engine/arrays/grid.h"

typedef struct {
  const term *term;
  row_set rows;
  size_t count; /* of those that are reached */
} truth;

typedef VECTOR(truth) truths;

typedef struct {
  grid *grid;
  term_store *store;
  truths bounds; /* in the order in which they are dropped */
  truths conditions;
  truths regions; /* without terms; the largest first */
} regions;

/* Each formula counts with its negation. A guard has a lesser bound only where the others won't do.
 */
regions regions_of(grid *g, term_store *store, terms lesser_bounds, terms bounds, terms conditions);

typedef struct {
  row_set holds;
  row_set covered; /* rows that need no further guard; it receives those of the guards */
  /* Of a guard, since fewer may be chance. Under a condition it takes twice as many. */
  size_t least_states;
  size_t most_guards;
  const term *subject; /* optional: no condition that has this term in it may be used */
  enum { UNDER_NO_CONDITION, UNDER_CELL_CONDITIONS, UNDER_ANY_CONDITION } conditions;
} region_question;

typedef struct {
  const term *term; /* a conjunction */
  row_set rows;
  size_t bounds, states; /* the latter have a reached row in it */
  bool has_condition, is_condition_on_cell;
} guard;

typedef VECTOR(guard) guards;

guards regions_where(const regions *r, region_question q);
