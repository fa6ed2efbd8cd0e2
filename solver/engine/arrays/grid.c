#include "solver/engine/arrays/grid.h"

#include "solver/engine/arrays/form.h"
#include "solver/horn/run/small.h"

enum {
  ARBITRARY_STATES = 24,
  LEAST_REACH = 9,  /* of the indices, where no mark is larger */
  FIRST_INDEX = -2, /* it stands for any of a few, so that each residue has a negative index */
  NEGATIVE_INDICES = 4,
  MOST_STATES = 280,
  ROWS_OF_A_STATE = 14,   /* for one index; for two, it is the square */
  FARTHEST = 48,          /* index */
  DEEPEST = 2 * FARTHEST, /* recursion of one evaluation */
};

static void add_state(grid *g, terms parameters, const value *state) {
  assignment a = {.total = true};
  for (size_t i = 0; i < parameters.len; i++)
    map_put(g->mem, &a.leaves, id_of(parameters.at[i]), &state[i]);
  for (size_t i = 0; i < g->indices.len; i++)
    map_put(g->mem, &a.leaves, id_of(g->indices.at[i]), &g->index_values[i]);
  PUSH(g->mem, g->states, a);
}

static rational value_in(const grid *g, size_t state, const term *t) {
  arena *scratch = arena_open(g->mem);
  evaluator e = {.mem = scratch, .assignment = &g->states.at[state], .deepest = DEEPEST};
  value v = evaluate(&e, t);
  rational n = v.known ? rational_copy(g->mem, v.number) : rational_of(0);
  arena_close(scratch);
  return n;
}

static slong reach_of(const grid *g, size_t state, terms marks) {
  slong reach = marks.len > 2 ? 0 : LEAST_REACH;
  FOR_EACH (mark, marks) {
    rational n = value_in(g, state, *mark);
    if (rational_is_word(n) && n.num > reach && n.num <= FARTHEST)
      reach = n.num;
  }
  return reach;
}

/* Each index is taken with the same chance. */
static void add_rows(grid *g, size_t state, terms marks, uint64_t *seed) {
  int8_t chosen[ROWS_OF_A_STATE];
  size_t count = 0,
         width = g->indices.len ? (size_t)(reach_of(g, state, marks) - FIRST_INDEX + 1) : 1;
  for (size_t n = 0; n < width; n++)
    if (random_below(seed, width - n) < ROWS_OF_A_STATE - count)
      chosen[count++] =
          (int8_t)(FIRST_INDEX + (n ? (slong)n : -(slong)random_below(seed, NEGATIVE_INDICES)));
  for (size_t i = 0; i < count; i++)
    for (size_t j = 0; j < (g->indices.len == MOST_INDICES ? count : 1); j++)
      PUSH_MOVING(g->mem, g->rows,
                  (grid_row){.state = (uint32_t)state, .at = {chosen[i], chosen[j]}});
}

/* Numbers the different choices of a state and of these indices, in the order of the rows. */
static uint32_t *places_for(const grid *g, unsigned used) {
  uint32_t *places = NEW_ARRAY(g->mem, uint32_t, g->rows.len), count = 0;
  work(g->mem, g->rows.len / 4);
  for (size_t row = 0, start = 0, width = 0; row < g->rows.len; row++) {
    const grid_row *r = &g->rows.at[row];
    start = r->state == g->rows.at[start].state ? start : row;
    bool starts_line = row == start || r->at[0] != r[-1].at[0];
    width = r->at[0] == g->rows.at[start].at[0] ? row - start + 1 : width;
    bool is_new = used == 3 || (used == 2 ? row - start < width
                                : used    ? starts_line
                                          : row == start);
    places[row] = is_new ? count++ : places[row - (used == 2 ? width : 1)];
  }
  return places;
}

static const value *arbitrary_state(arena *mem, terms parameters, uint64_t *seed) {
  value *state = NEW_ARRAY(mem, value, parameters.len + 1);
  small_style style = {.kind = CELLS_SIGNED, .largest = LEAST_REACH};
  for (size_t i = 0; i < parameters.len; i++) {
    state[i] = small_value(mem, parameters.at[i]->sort, style, seed);
    if (parameters.at[i]->sort == &int_sort)
      state[i].number = rational_abs(mem, state[i].number);
  }
  return state;
}

grid grid_of(arena *mem, const concrete_states *p, terms index_variables, terms marks) {
  assert(index_variables.len <= MOST_INDICES);
  grid g = {
      .mem = mem, .indices = index_variables, .index_values = NEW_ARRAY(mem, value, MOST_INDICES)};
  uint64_t seed = p->states.len;
  size_t count = smaller(p->states.len, MOST_STATES);
  g.reached_states = count;
  for (size_t i = 0; i < count + ARBITRARY_STATES; i++) {
    add_state(&g, p->parameters,
              i < count ? p->states.at[i * p->states.len / count]
                        : arbitrary_state(mem, p->parameters, &seed));
    add_rows(&g, i, marks, &seed);
  }
  for (unsigned used = 0; used < 1u << g.indices.len; used++)
    g.places[used] = places_for(&g, used);
  g.words = g.rows.len / 64 + 1;
  g.reached = grid_none(&g);
  g.arbitrary = grid_none(&g);
  for (size_t row = 0; row < g.rows.len; row++)
    grid_add(g.rows.at[row].state < count ? g.reached : g.arbitrary, row);
  return g;
}

/* A bit for each. */
static unsigned indices_in(const grid *g, const term *t) {
  unsigned used = 0;
  for (size_t i = 0; i < g->indices.len; i++)
    used |= (unsigned)form_mentions(g->mem, t, g->indices.at[i]) << i;
  return used;
}

grid_column grid_values(grid *g, const term *t) {
  const grid_column *known = map_get(&g->columns, id_of(t));
  if (known)
    return *known;
  const uint32_t *places = g->places[indices_in(g, t)];
  rational *values = NEW_ARRAY(g->mem, rational, places[g->rows.len - 1] + 1);
  work(g->mem, g->rows.len / 8);
  for (size_t row = 0, done = 0; row < g->rows.len; row++) {
    if (places[row] < done)
      continue;
    const grid_row *r = &g->rows.at[row];
    for (size_t i = 0; i < g->indices.len; i++)
      g->index_values[i] = value_of_number(rational_of(r->at[i]));
    values[done++] = value_in(g, r->state, t);
  }
  grid_column c = {.values = values, .places = places};
  map_put(g->mem, &g->columns, id_of(t), arena_copy(g->mem, &c, sizeof c));
  return c;
}

/* Sums and products with an index are computed from the columns of their parts, and are not kept.
 */
static grid_column computed(arena *scratch, grid *g, const term *t) {
  if (!term_is_ring_operation(t) || !indices_in(g, t))
    return grid_values(g, t);
  rational *values = NEW_ARRAY(scratch, rational, g->rows.len);
  for (size_t i = 0; i < t->len; i++) {
    grid_column part = computed(scratch, g, t->at[i]);
    work(scratch, g->rows.len / 2);
    for (size_t row = 0; row < g->rows.len; row++) {
      rational n = grid_value(part, row);
      values[row] = t->op == OP_SUB && t->len == 1 ? rational_neg(scratch, n)
                    : !i                           ? n
                    : t->op == OP_ADD              ? rational_add(scratch, values[row], n)
                    : t->op == OP_SUB              ? rational_sub(scratch, values[row], n)
                                                   : rational_mul(scratch, values[row], n);
    }
  }
  return (grid_column){.values = values, .places = g->places[(1u << g->indices.len) - 1]};
}

static bool holds_for(operation op, int order) {
  return order < 0   ? op == OP_LT || op == OP_LE
         : order > 0 ? op == OP_GT || op == OP_GE
                     : op != OP_LT && op != OP_GT;
}

static row_set truth_of(grid *g, const term *t) {
  if (t->op == OP_NOT)
    return grid_without(g, grid_all(g), grid_truth(g, t->at[0]));
  row_set rows = grid_none(g);
  arena *scratch = arena_open(g->mem);
  bool compares = term_is_comparison(t);
  grid_column a = compares ? computed(scratch, g, t->at[0]) : grid_values(g, t);
  grid_column b = compares ? computed(scratch, g, t->at[1]) : a;
  work(g->mem, g->rows.len / 2);
  for (size_t row = 0; row < g->rows.len; row++)
    if (compares ? holds_for(t->op, rational_compare(grid_value(a, row), grid_value(b, row)))
                 : !rational_is_zero(grid_value(a, row)))
      grid_add(rows, row);
  arena_close(scratch);
  return rows;
}

row_set grid_truth(grid *g, const term *t) {
  if (!set_has(&g->truths, id_of(t)))
    map_put(g->mem, &g->truths, id_of(t), truth_of(g, t));
  return table_find(&g->truths, id_of(t), NULL, NULL)->object;
}

row_set grid_none(const grid *g) {
  work(g->mem, 2 + g->words / 8);
  return NEW_ARRAY(g->mem, uint64_t, g->words);
}

row_set grid_all(const grid *g) {
  row_set rows = grid_both(g, g->reached, g->reached);
  grid_unite(g, rows, g->arbitrary);
  return rows;
}

row_set grid_both(const grid *g, const uint64_t *a, const uint64_t *b) {
  row_set rows = grid_none(g);
  for (size_t i = 0; i < g->words; i++)
    rows[i] = a[i] & b[i];
  return rows;
}

row_set grid_without(const grid *g, const uint64_t *a, const uint64_t *b) {
  row_set rows = grid_none(g);
  for (size_t i = 0; i < g->words; i++)
    rows[i] = a[i] & ~b[i];
  return rows;
}

void grid_unite(const grid *g, row_set into, const uint64_t *more) {
  for (size_t i = 0; i < g->words; i++)
    into[i] |= more[i];
}

bool grid_is_within(const grid *g, const uint64_t *a, const uint64_t *b) {
  work(g->mem, 1 + g->words / 16);
  for (size_t i = 0; i < g->words; i++)
    if (a[i] & ~b[i])
      return false;
  return true;
}

size_t grid_count(const grid *g, const uint64_t *rows) {
  size_t count = 0;
  work(g->mem, 1 + g->words / 4);
  for (size_t i = 0; i < g->words; i++)
    count += (size_t)__builtin_popcountll(rows[i]);
  return count;
}

size_t grid_count_states(const grid *g, const uint64_t *rows) {
  size_t count = 0, latest = NONE;
  work(g->mem, g->rows.len / 8);
  for (size_t row = 0; row < g->rows.len; row++)
    if (grid_has(rows, row) && g->rows.at[row].state != latest) {
      latest = g->rows.at[row].state;
      count++;
    }
  return count;
}

bool grid_pins_index(const grid *g, const uint64_t *rows) {
  bool moves[MOST_INDICES] = {false};
  const grid_row *before = NULL;
  work(g->mem, g->rows.len / 8);
  for (size_t row = 0; row < g->rows.len && grid_has(g->reached, row); row++) {
    const grid_row *r = &g->rows.at[row];
    for (size_t i = 0; grid_has(rows, row) && before && i < MOST_INDICES; i++)
      moves[i] |= before->state == r->state && before->at[i] != r->at[i];
    before = grid_has(rows, row) ? r : before;
  }
  return (g->indices.len > 0 && !moves[0]) || (g->indices.len > 1 && !moves[1]);
}
