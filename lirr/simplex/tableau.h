/* The rows of a simplex tableau: sparse, over the integers, and free of common factors. */
#pragma once

#include "algebra/polynomial/rational.h"
#include "support/vector.h"

typedef struct {
  size_t column;
  fmpz coefficient;
} tableau_entry;

/* scale * basic = the sum of the entries, which are in ascending order of columns. scale > 0. */
typedef struct {
  size_t basic;
  fmpz scale;
  tableau_entry *at;
  size_t len, cap;
  size_t large_bytes; /* that its coefficients hold outside it, as the arena has been charged */
  uint64_t stamp;
} tableau_row;

typedef struct {
  size_t row;    /* in which it is basic, or NONE */
  indices users; /* rows that may have an entry for it */
  size_t stale;  /* how many of those have lost it */
} tableau_column;

typedef struct {
  arena *mem;
  VECTOR(tableau_row) rows;
  VECTOR(tableau_column) columns;
  indices vacant; /* rows that were dropped */
  tableau_row spare;
  size_t room; /* the capacity of all rows */
  uint64_t stamp;
  fmpz_t left, right, common;
} tableau;

tableau *tableau_new(arena *mem);
size_t tableau_add_column(tableau *t);
/* Makes a column that is in no row basic: the sum of the entries, in ascending order of columns. */
void tableau_add_row(tableau *t, size_t basic, const tableau_entry *entries, size_t count);
void tableau_drop_row(tableau *t, size_t row);
void tableau_pivot(tableau *t, size_t row, size_t entering);

const fmpz *tableau_coefficient(const tableau_row *row, size_t column);
/* Exactly the rows that have an entry for the column. Valid until the next change. */
indices tableau_users(tableau *t, size_t column);
