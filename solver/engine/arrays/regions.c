#include "solver/engine/arrays/regions.h"

#include "solver/engine/arrays/form.h"

enum {
  MOST_REGIONS = 160,
  REGIONS_WITH_CONDITIONS = 24,
  LEAST_SEED = 3,     /* rows of a region that is widened */
  MOST_WIDENED = 12,  /* guards for one formula, of which the widest are chosen */
  MOST_FAILURES = 10, /* to widen a region into a guard, for one formula */
};

static const term *negation(term_store *store, const term *t) {
  if (t->op == OP_NOT)
    return t->at[0];
  return t->op == OP_LT ? term_binary(store, OP_LE, &bool_sort, t->at[1], t->at[0])
                        : term_not(store, t);
}

static void add_literal(const regions *r, truths *list, const term *t) {
  grid *g = r->grid;
  truth own = {.term = t, .rows = grid_truth(g, t)};
  row_set reached = grid_both(g, own.rows, g->reached);
  own.count = grid_count(g, reached);
  bool is_new = own.count && own.count < grid_count(g, g->reached);
  FOR_EACH (other, *list)
    is_new = is_new && (other->count != own.count || !grid_is_within(g, reached, other->rows));
  if (is_new)
    PUSH(g->mem, *list, own);
}

static void add_literals(const regions *r, truths *list, terms formulas_given) {
  FOR_EACH (t, formulas_given) {
    add_literal(r, list, *t);
    add_literal(r, list, negation(r->store, *t));
  }
}

static int by_count(const void *a, const void *b) {
  size_t x = ((const truth *)a)->count, y = ((const truth *)b)->count;
  return (x > y) - (x < y);
}

static int by_falling_count(const void *a, const void *b) { return by_count(b, a); }

static truths regions_between(grid *g, truths bounds) {
  truths found = {0};
  table places = {0};
  for (size_t row = 0; row < g->rows.len && grid_has(g->reached, row); row++) {
    uint64_t sides = 0;
    work(g->mem, bounds.len / 2);
    FOR_EACH (b, bounds)
      sides = hash_mix(sides, grid_has(b->rows, row));
    if (!set_has(&places, sides)) {
      index_put(g->mem, &places, sides, found.len);
      PUSH(g->mem, found, (truth){.rows = grid_none(g)});
    }
    assert(found.at);
    truth *region = &found.at[index_get(&places, sides)];
    grid_add(region->rows, row);
    region->count++;
  }
  SORT(found, by_falling_count);
  found.len = smaller(found.len, MOST_REGIONS);
  return found;
}

regions regions_of(grid *g, term_store *store, terms lesser_bounds, terms bounds,
                   terms conditions) {
  regions r = {.grid = g, .store = store};
  truths all = {0};
  add_literals(&r, &all, bounds);
  size_t preferred = all.len;
  add_literals(&r, &all, lesser_bounds);
  truths tiers[] = {{.at = all.at + preferred, .len = all.len - preferred},
                    {.at = all.at, .len = preferred}};
  for (size_t i = 0; all.len && i < COUNT(tiers); i++) {
    SORT(tiers[i], by_count);
    APPEND(g->mem, r.bounds, tiers[i]);
  }
  add_literals(&r, &r.conditions, conditions);
  SORT(r.conditions, by_falling_count);
  r.regions = regions_between(g, r.bounds);
  return r;
}

static size_t first_row(const uint64_t *rows) {
  size_t word = 0;
  while (!rows[word])
    word++;
  return 64 * word + (size_t)__builtin_ctzll(rows[word]);
}

static truths bounds_at(arena *mem, const regions *r, size_t row) {
  truths own = {0};
  FOR_EACH (b, r->bounds)
    if (grid_has(b->rows, row))
      PUSH(mem, own, *b);
  return own;
}

/* Those that it takes to keep the failing rows out. False if all of them together do not. */
static bool find_needed(const grid *g, truths own, row_set failing, truths *needed) {
  row_set *inside_later = NEW_ARRAY(g->mem, row_set, own.len + 1);
  inside_later[own.len] = failing;
  for (size_t i = own.len; i-- > 0;)
    inside_later[i] = grid_both(g, inside_later[i + 1], own.at[i].rows);
  row_set outside = grid_none(g);
  if (!grid_is_within(g, inside_later[0], outside))
    return false;
  for (size_t i = 0; i < own.len; i++)
    if (!grid_is_within(g, inside_later[i + 1], outside)) {
      PUSH(g->mem, *needed, own.at[i]);
      grid_unite(g, outside, grid_without(g, failing, own.at[i].rows));
    }
  return true;
}

typedef struct {
  const regions *regions;
  region_question question;
  row_set failing;
  guards found;
  size_t failures, most;
} guard_search;

/* In the order of the bounds' terms: lower ones before upper ones. */
static const term *conjunction(const regions *r, const grid *g, truths literals) {
  terms parts = {0};
  for (int is_lower = 1; is_lower >= 0; is_lower--)
    FOR_EACH (l, literals)
      if ((l->term->op == OP_LE) == is_lower)
        PUSH(g->mem, parts, l->term);
  return term_fold(r->store, OP_AND, &bool_sort, parts);
}

static bool is_on_cell(const grid *g, const truth *condition) {
  return g->indices.len && form_mentions(g->mem, condition->term, g->indices.at[0]);
}

/* False if it says too little, or nothing new. */
static bool add_guard(guard_search *s, const grid *g, truths bounds, const truth *condition) {
  const regions *r = s->regions;
  truths literals = {.at = bounds.at, .len = bounds.len};
  if (condition)
    PUSH(g->mem, literals, *condition);
  row_set rows = grid_all(g);
  FOR_EACH (l, literals)
    rows = grid_both(g, rows, l->rows);
  row_set reached = grid_both(g, rows, g->reached);
  if (bounds.len > 2 * g->indices.len + 1 || grid_is_within(g, reached, s->question.covered))
    return false;
  size_t states_inside = grid_count_states(g, reached);
  if (literals.len && states_inside < s->question.least_states * (condition ? 2 : 1))
    return false;
  PUSH(r->grid->mem, s->found,
       (guard){.term = conjunction(r, g, literals),
               .rows = grid_both(r->grid, rows, rows),
               .bounds = bounds.len,
               .states = states_inside,
               .has_condition = condition,
               .is_condition_on_cell = condition && is_on_cell(g, condition)});
  grid_unite(g, s->question.covered, reached);
  return true;
}

typedef struct {
  truths bounds;          /* of the region */
  const truth *condition; /* optional */
  row_set failing;        /* under that */
} widening;

static bool has_bound(truths all, const term *t) {
  FOR_EACH (b, all)
    if (b->term == t)
      return true;
  return false;
}

/* Looks for a guard without one of the needed bounds, and without those that only stand in for it.
 */
static void widen_otherwise(guard_search *s, const grid *g, widening w, truths needed,
                            const term *avoided) {
  enum { ATTEMPTS = 3 };
  truths instead = {0};
  for (size_t n = 0; n < ATTEMPTS; n++) {
    truths left = {0};
    FOR_EACH (b, w.bounds)
      if (b->term != avoided && (!has_bound(instead, b->term) || has_bound(needed, b->term)))
        PUSH(g->mem, left, *b);
    w.bounds = left;
    instead = (truths){0};
    if (!find_needed(g, w.bounds, w.failing, &instead) || add_guard(s, g, instead, w.condition))
      return;
  }
}

/* The order of the bounds decides which way a region grows, so it grows in other ways too. */
static void widen(guard_search *s, const uint64_t *seed, const truth *condition) {
  grid g = *s->regions->grid;
  g.mem = arena_open(g.mem);
  widening w = {.bounds = bounds_at(g.mem, s->regions, first_row(seed)),
                .condition = condition,
                .failing = condition ? grid_both(&g, s->failing, condition->rows) : s->failing};
  truths needed = {0};
  bool is_guard =
      find_needed(&g, w.bounds, w.failing, &needed) && add_guard(s, &g, needed, condition);
  s->failures += !is_guard;
  for (size_t i = 0; is_guard && i < needed.len; i++)
    widen_otherwise(s, &g, w, needed, needed.at[i].term);
  arena_close(g.mem);
}

static void try_region(guard_search *s, const truth *region, const truth *condition) {
  const grid *g = s->regions->grid;
  size_t open = 0;
  if (s->found.len >= s->most || s->failures >= MOST_FAILURES)
    return;
  work(g->mem, 1 + g->words / 8);
  for (size_t i = 0; i < g->words; i++) {
    uint64_t rows = region->rows[i] & (condition ? condition->rows[i] : UINT64_MAX);
    if (rows & s->failing[i])
      return;
    open += (size_t)__builtin_popcountll(rows & ~s->question.covered[i]);
  }
  if (open >= smaller(LEAST_SEED, region->count))
    widen(s, region->rows, condition);
}

/* Each adds the most rows to those before it. A condition counts against a guard, and so do more
 * than two bounds for an index. */
static guards widest(const grid *g, guards all, const uint64_t *known, size_t most) {
  guards chosen = {0};
  row_set open = grid_without(g, g->reached, known);
  while (chosen.len < most) {
    const guard *best = NULL;
    size_t best_gain = 0;
    FOR_EACH (each, all) {
      size_t gain = grid_count(g, grid_both(g, each->rows, open)) *
                    (each->has_condition || each->bounds > 2 * g->indices.len ? 1 : 4);
      best = gain > best_gain ? each : best;
      best_gain = larger(gain, best_gain);
    }
    if (!best)
      break;
    PUSH(g->mem, chosen, *best);
    open = grid_without(g, open, best->rows);
  }
  return chosen;
}

guards regions_where(const regions *r, region_question q) {
  const grid *g = r->grid;
  row_set known = grid_both(g, q.covered, q.covered);
  guard_search s = {.regions = r,
                    .question = q,
                    .most = MOST_WIDENED,
                    .failing = grid_without(g, g->reached, q.holds)};
  FOR_EACH (region, r->regions)
    try_region(&s, region, NULL);
  s.failures = 0;
  s.most = s.found.len + MOST_WIDENED;
  for (size_t c = 0; q.conditions && c < r->conditions.len; c++) {
    const truth *condition = &r->conditions.at[c];
    if ((q.conditions == UNDER_CELL_CONDITIONS && !is_on_cell(g, condition)) ||
        (q.subject && form_mentions(g->mem, condition->term, q.subject)))
      continue;
    for (size_t i = 0; i < smaller(r->regions.len, REGIONS_WITH_CONDITIONS); i++)
      try_region(&s, &r->regions.at[i], condition);
  }
  return widest(g, s.found, known, q.most_guards);
}
