/* The states of one predicate, each with some values of one or two index variables, or of none.
 * Each such choice is a row, and a term over the parameters and the indices has a value in each.
 *
 * The last rows are of arbitrary states, which no run has reached. What holds there too is probably
 * valid, and so says nothing. */
#pragma once

#include "solver/horn/run/concrete.h"

enum { MOST_INDICES = 2 };

typedef uint64_t *row_set; /* a bit for each row */

typedef struct {
  uint32_t state;
  int8_t at[MOST_INDICES];
} grid_row;

/* The values of one term. Rows that agree in what it depends on share one. */
typedef struct {
  const rational *values;
  const uint32_t *places; /* by row */
} grid_column;

typedef struct {
  arena *mem;
  terms indices;
  VECTOR(assignment) states;
  value *index_values; /* to which the assignments point */
  VECTOR(grid_row) rows;
  size_t words; /* of a row_set */
  row_set reached, arbitrary;
  size_t reached_states;
  uint32_t *places[1 << MOST_INDICES]; /* by the set of indices that a term has */
  table columns, truths;
} grid;

/* The indices range a little beyond the values of the `marks`. */
grid grid_of(arena *mem, const concrete_states *p, terms indices, terms marks);
/* A Boolean is 0 or 1. What has no known value is 0. */
grid_column grid_values(grid *g, const term *t);
static inline rational grid_value(grid_column c, size_t row) { return c.values[c.places[row]]; }
/* The rows in which it holds. */
row_set grid_truth(grid *g, const term *t);

static inline bool grid_has(const uint64_t *rows, size_t row) {
  return rows[row / 64] >> (row % 64) & 1;
}
static inline void grid_add(row_set rows, size_t row) {
  rows[row / 64] |= (uint64_t)1 << (row % 64);
}
row_set grid_none(const grid *g);
row_set grid_all(const grid *g);
row_set grid_both(const grid *g, const uint64_t *a, const uint64_t *b);
row_set grid_without(const grid *g, const uint64_t *a, const uint64_t *b);
void grid_unite(const grid *g, row_set into, const uint64_t *more);
bool grid_is_within(const grid *g, const uint64_t *a, const uint64_t *b);
size_t grid_count(const grid *g, const uint64_t *rows);
size_t grid_count_states(const grid *g, const uint64_t *rows);
/* Whether some index has only one value in each state. */
bool grid_pins_index(const grid *g, const uint64_t *rows);
