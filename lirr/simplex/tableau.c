#include "lirr/simplex/tableau.h"

#include <stdlib.h>
#include <string.h>

static void clear_entries(tableau *t, tableau_row *row) {
  FOR_EACH (e, *row)
    fmpz_clear(&e->coefficient);
  arena_refund(t->mem, row->large_bytes);
  row->len = 0;
  row->large_bytes = 0;
}

static void release_row(tableau *t, tableau_row *row) {
  clear_entries(t, row);
  fmpz_clear(&row->scale);
  free(row->at);
}

static void release(void *object) {
  tableau *t = object;
  FOR_EACH (row, t->rows)
    release_row(t, row);
  release_row(t, &t->spare);
  fmpz_clear(t->left);
  fmpz_clear(t->right);
  fmpz_clear(t->common);
}

tableau *tableau_new(arena *mem) {
  tableau *t = NEW(mem, tableau);
  t->mem = mem;
  arena_defer_if_intact(mem, release, t);
  return t;
}

size_t tableau_add_column(tableau *t) {
  PUSH_MOVING(t->mem, t->columns, (tableau_column){.row = NONE});
  return t->columns.len - 1;
}

/* Pivots can fill a sparse tableau in, and a long chain of rows then takes gigabytes in seconds. */
static void reserve(tableau *t, tableau_row *row, size_t count) {
  enum { MOST_ROOM = 1 << 25 };
  if (count <= row->cap)
    return;
  if (t->room + 2 * count - row->cap > MOST_ROOM)
    too_large(t->mem, "a simplex tableau needs room for more than %d entries", MOST_ROOM);
  tableau_entry *grown = realloc(row->at, 2 * count * sizeof *grown);
  if (!grown)
    unwind(t->mem, STOP_MEMORY);
  t->room += 2 * count - row->cap;
  arena_charge(t->mem, (2 * count - row->cap) * sizeof *grown);
  row->at = grown;
  row->cap = 2 * count;
}

/* The place of the first entry whose column is not below `column`. */
static size_t place_of(const tableau_row *row, size_t column) {
  size_t low = 0;
  for (size_t high = row->len; low < high;) {
    size_t middle = (low + high) / 2;
    if (row->at[middle].column < column)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

const fmpz *tableau_coefficient(const tableau_row *row, size_t column) {
  size_t place = place_of(row, column);
  return place < row->len && row->at[place].column == column ? &row->at[place].coefficient : NULL;
}

indices tableau_users(tableau *t, size_t column) {
  indices *users = &t->columns.at[column].users;
  size_t kept = 0;
  work(t->mem, 1 + 2 * users->len);
  if (!t->columns.at[column].stale)
    return *users;
  t->columns.at[column].stale = 0;
  t->stamp++;
  FOR_EACH (index, *users) {
    tableau_row *row = &t->rows.at[*index];
    if (row->stamp != t->stamp && tableau_coefficient(row, column))
      users->at[kept++] = *index;
    row->stamp = t->stamp;
  }
  users->len = kept;
  return *users;
}

/* The row must not have its entry yet. */
static void add_user(tableau *t, size_t column, size_t row) {
  tableau_column *c = &t->columns.at[column];
  if (c->users.len == c->users.cap && 2 * c->stale > c->users.len)
    tableau_users(t, column);
  PUSH_MOVING(t->mem, c->users, row);
}

/* a*x + b*y, as a new value. */
static inline fmpz combine(const fmpz *a, const fmpz *x, const fmpz *b, const fmpz *y) {
  slong first, second;
  if (!COEFF_IS_MPZ(*a) && !COEFF_IS_MPZ(*x) && !COEFF_IS_MPZ(*b) && !COEFF_IS_MPZ(*y) &&
      !__builtin_mul_overflow(*a, *x, &first) && !__builtin_mul_overflow(*b, *y, &second) &&
      !__builtin_add_overflow(first, second, &first) && fits_word(first))
    return first;
  fmpz result = 0;
  fmpz_mul(&result, a, x);
  fmpz_addmul(&result, b, y);
  return result;
}

static void remove_content(tableau *t, tableau_row *row) {
  fmpz_set(t->common, &row->scale);
  for (size_t i = 0; i < row->len && !fmpz_is_one(t->common); i++)
    fmpz_gcd(t->common, t->common, &row->at[i].coefficient);
  if (fmpz_is_one(t->common))
    return;
  fmpz_divexact(&row->scale, &row->scale, t->common);
  FOR_EACH (e, *row)
    fmpz_divexact(&e->coefficient, &e->coefficient, t->common);
}

/* Replaces the basic column of `source` in the row with that index. */
static void substitute(tableau *t, size_t index, const tableau_row *source) {
  const fmpz zero = 0;
  tableau_row *row = &t->rows.at[index], *out = &t->spare;
  size_t size =
      fmpz_is_one(&row->scale) && fmpz_is_one(&source->scale) ? 0 : (size_t)fmpz_size(&row->scale);
  work(t->mem, 4 + (row->len + source->len) * (1 + 2 * size * size));
  reserve(t, out, row->len + source->len);
  fmpz_set(t->left, &source->scale);
  fmpz_set(t->right, tableau_coefficient(row, source->basic));
  size_t large_bytes = 0;
  for (size_t i = 0, j = 0; i < row->len || j < source->len;) {
    size_t mine = i < row->len ? row->at[i].column : NONE,
           theirs = j < source->len ? source->at[j].column : NONE;
    size_t column = smaller(mine, theirs);
    const fmpz *x = mine == column ? &row->at[i++].coefficient : &zero;
    const fmpz *y = theirs == column ? &source->at[j++].coefficient : &zero;
    if (mine != column)
      add_user(t, column, index);
    fmpz sum = column == source->basic ? 0 : combine(t->left, x, t->right, y);
    large_bytes += integer_bytes(&sum);
    if (sum)
      out->at[out->len++] = (tableau_entry){column, sum};
    else
      t->columns.at[column].stale++;
  }
  clear_entries(t, row);
  tableau_row emptied = {.at = row->at, .cap = row->cap};
  row->at = out->at;
  row->len = out->len;
  row->cap = out->cap;
  *out = emptied;
  row->large_bytes = large_bytes;
  arena_charge(t->mem, large_bytes);
  if (!fmpz_is_one(t->left))
    fmpz_mul(&row->scale, &row->scale, t->left);
  if (!fmpz_is_one(&row->scale))
    remove_content(t, row);
}

void tableau_add_row(tableau *t, size_t basic, const tableau_entry *entries, size_t count) {
  size_t index = t->vacant.len ? t->vacant.at[--t->vacant.len] : t->rows.len;
  if (index == t->rows.len)
    PUSH_MOVING(t->mem, t->rows, (tableau_row){0});
  t->columns.at[basic].row = index;
  tableau_row *row = &t->rows.at[index];
  row->basic = basic;
  fmpz_one(&row->scale);
  reserve(t, row, count);
  for (size_t i = 0; i < count; i++) {
    add_user(t, entries[i].column, index);
    row->at[row->len++] = (tableau_entry){.column = entries[i].column, .coefficient = 0};
    fmpz_set(&LAST(*row).coefficient, &entries[i].coefficient);
  }
  for (size_t i = 0; i < count; i++) {
    size_t defining = t->columns.at[entries[i].column].row;
    if (defining != NONE)
      substitute(t, index, &t->rows.at[defining]);
  }
}

void tableau_drop_row(tableau *t, size_t row) {
  t->columns.at[t->rows.at[row].basic].row = NONE;
  FOR_EACH (e, t->rows.at[row])
    t->columns.at[e->column].stale++;
  clear_entries(t, &t->rows.at[row]);
  PUSH(t->mem, t->vacant, row);
}

/* Solves the row for `entering`. */
static void turn(tableau_row *row, size_t entering) {
  size_t from = place_of(row, entering);
  tableau_entry leaving = {row->basic, row->scale};
  fmpz_neg(&leaving.coefficient, &leaving.coefficient);
  row->scale = row->at[from].coefficient;
  row->basic = entering;
  row->len--;
  memmove(row->at + from, row->at + from + 1, (row->len - from) * sizeof leaving);
  size_t to = place_of(row, leaving.column);
  memmove(row->at + to + 1, row->at + to, (row->len - to) * sizeof leaving);
  row->at[to] = leaving;
  row->len++;
  if (fmpz_sgn(&row->scale) < 0)
    fmpz_neg(&row->scale, &row->scale);
  else
    FOR_EACH (e, *row)
      fmpz_neg(&e->coefficient, &e->coefficient);
}

void tableau_pivot(tableau *t, size_t row, size_t entering) {
  tableau_row *source = &t->rows.at[row];
  tableau_column *leaving = &t->columns.at[source->basic];
  assert(t->columns.at[entering].row == NONE && tableau_coefficient(source, entering));
  indices users = tableau_users(t, entering);
  turn(source, entering);
  assert(fmpz_sgn(&source->scale) > 0);
  leaving->row = NONE;
  leaving->users.len = leaving->stale = 0;
  PUSH_MOVING(t->mem, leaving->users, row);
  t->columns.at[entering].row = row;
  FOR_EACH (user, users)
    if (*user != row)
      substitute(t, *user, source);
  t->columns.at[entering].users.len = t->columns.at[entering].stale = 0;
}
