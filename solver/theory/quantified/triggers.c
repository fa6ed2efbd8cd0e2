#include "solver/theory/quantified/triggers.h"

#include "solver/theory/data/access.h"
#include "solver/theory/definitions.h"
#include "solver/theory/functions.h"

/* Effort only: further instances wait for the next round, and further variables get none. */
enum { MOST_MATCHES = 60, MOST_STEPS_OF_SEARCH = 20000, MOST_BOUND = 63, LOOSE_DEPTH = 2 };

typedef uint64_t mask; /* of bound variables; the top bit is for those of inner binders */
static const mask inner_bound = (mask)1 << MOST_BOUND;

/* A pattern and the term that it must match, or NULL for any application of its function. */
typedef struct goal {
  const term *pattern, *ground;
  const struct goal *next;
} goal;

typedef struct {
  arena *mem;
  lowering *lowering;
  terms bound;
  table masks;
  terms candidates;
  const term **values;
  table *known;
  tuples found;
  size_t steps;
} matcher;

static bool is_application(const term *t) {
  return t->op == OP_SELECT ||
         (t->op == OP_APPLY && t->len && t->declaration->kind != DECLARED_CONSTRUCTOR &&
          t->declaration->kind != DECLARED_SELECTOR);
}

static mask mask_of(matcher *m, const term *t) {
  work(m->mem, 2);
  if (!(t->contents & HAS_VARIABLE) || set_has(&m->masks, id_of(t)))
    return t->contents & HAS_VARIABLE ? index_get(&m->masks, id_of(t)) : 0;
  mask all = 0;
  for (size_t i = 0; term_is_binder(t) && i + 1 < t->len; i++)
    index_put(m->mem, &m->masks, id_of(t->at[i]), inner_bound);
  FOR_EACH (argument, *t)
    all |= mask_of(m, *argument);
  index_put(m->mem, &m->masks, id_of(t), all);
  if (all && !(all & inner_bound) && is_application(t))
    PUSH(m->mem, m->candidates, t);
  return all;
}

bool tuple_is_new(arena *mem, table *known, terms tuple) {
  uint64_t hash = 0;
  FOR_EACH (t, tuple)
    hash = hash_mix(hash, id_of(*t));
  return set_add(mem, known, hash);
}

static void record(matcher *m) {
  terms tuple = {0};
  if (!tuple_is_new(m->lowering->mem, m->known, (terms){.at = m->values, .len = m->bound.len}))
    return;
  for (size_t i = 0; i < m->bound.len; i++)
    PUSH(m->lowering->mem, tuple, m->values[i]);
  PUSH(m->lowering->mem, m->found, tuple);
}

static void search(matcher *m, const goal *g);

static void match_arguments(matcher *m, const term *pattern, const term *ground, const goal *next) {
  for (size_t i = pattern->len; i-- > 0;)
    next = arena_copy(m->mem,
                      &(goal){.pattern = pattern->at[i], .ground = ground->at[i], .next = next},
                      sizeof *next);
  search(m, next);
}

/* The cells that are read of the array or of those that it is made from, and those stored to. */
static void match_cells(matcher *m, const term *array, const goal *index, table *seen) {
  lowering *l = m->lowering;
  array = data_normal(l, array);
  if (!set_add(m->mem, seen, id_of(array)))
    return;
  terms reads = data_reads(l, array);
  FOR_EACH (read, reads)
    if (!data_is_other_index(l, (*read)->at[1]))
      search(m, &(goal){.pattern = index->pattern, .ground = (*read)->at[1], .next = index->next});
  if (array->op == OP_STORE) {
    search(m, &(goal){.pattern = index->pattern, .ground = array->at[1], .next = index->next});
    match_cells(m, array->at[0], index, seen);
  }
  for (size_t i = 1; array->op == OP_ITE && i <= 2; i++)
    match_cells(m, array->at[i], index, seen);
}

static void match_any(matcher *m, const term *pattern, const goal *next) {
  const lowering *l = m->lowering;
  if (pattern->op == OP_SELECT && !mask_of(m, pattern->at[0]) && l->depth < LOOSE_DEPTH) {
    match_cells(m, pattern->at[0], &(goal){.pattern = pattern->at[1], .ground = NULL, .next = next},
                &(table){0});
    return;
  }
  terms grounds = pattern->op != OP_SELECT ? functions_uses(l, pattern->declaration)
                  : l->data                ? l->data->cells
                                           : (terms){0};
  FOR_EACH (ground, grounds)
    if (pattern->op != OP_SELECT || !data_is_other_index(l, (*ground)->at[1]))
      match_arguments(m, pattern, *ground, next);
}

/* Solves c + pattern or c * pattern for the pattern. */
static void match_arithmetic(matcher *m, const goal *g) {
  term_store *store = m->lowering->store;
  const term *t = g->pattern, *open = NULL, *ground = g->ground;
  for (size_t i = 0; i < t->len; i++) {
    bool fixed = !mask_of(m, t->at[i]);
    if (!fixed && (open || (t->op == OP_SUB && (i || t->len == 1))))
      return;
    if (fixed && t->op == OP_MUL && (t->at[i]->op != OP_NUMBER || !mpq_sgn(t->at[i]->value)))
      return;
    operation inverse = t->op == OP_ADD ? OP_SUB : t->op == OP_SUB ? OP_ADD : OP_DIV;
    ground = fixed ? term_binary(store, inverse, &int_sort, ground, t->at[i]) : ground;
    open = fixed ? open : t->at[i];
  }
  search(m, &(goal){.pattern = open, .ground = ground, .next = g->next});
}

static bool has_same_fixed_parts(matcher *m, const term *pattern, const term *ground) {
  for (size_t i = 0; i < pattern->len; i++)
    if (!mask_of(m, pattern->at[i]) &&
        !formula_is_true(lower_same(m->lowering, pattern->at[i], ground->at[i])))
      return false;
  return true;
}

static bool may_be_equal(const matcher *m, const term *a, const term *b) {
  const table *definitions = &m->lowering->definitions;
  return a->sort->kind != SORT_DECLARED || m->lowering->depth >= LOOSE_DEPTH ||
         definition_followed(definitions, a) == definition_followed(definitions, b);
}

static void match_variable(matcher *m, const goal *g) {
  const term **slot = &m->values[__builtin_ctzll(mask_of(m, g->pattern))], *before = *slot;
  if (before && !may_be_equal(m, before, g->ground))
    return;
  *slot = before ? before : g->ground;
  search(m, g->next);
  *slot = before;
}

static void search(matcher *m, const goal *g) {
  work(m->mem, 3);
  if (m->found.len >= MOST_MATCHES || m->steps++ >= MOST_STEPS_OF_SEARCH * (1 + m->lowering->depth))
    return;
  if (!g) {
    record(m);
    return;
  }
  const term *p = g->pattern,
             *t = g->ground ? definition_followed(&m->lowering->definitions, g->ground) : NULL;
  assert(p);
  if (t && !sort_equal(p->sort, t->sort))
    return;
  if (t && !mask_of(m, p)) {
    if (may_be_equal(m, p, t))
      search(m, g->next);
  } else if (p->op == OP_VARIABLE) {
    match_variable(m, g);
  } else if (p->sort == &int_sort && term_is_ring_operation(p) && t) {
    if (t->op == p->op && t->len == p->len && has_same_fixed_parts(m, p, t))
      match_arguments(m, p, t, g->next);
    else
      match_arithmetic(m, g);
  } else if (t && t->op == p->op && t->len == p->len &&
             (p->op != OP_APPLY || p->declaration == t->declaration)) {
    match_arguments(m, p, t, g->next);
  } else if (!t || (is_application(p) && m->lowering->depth >= LOOSE_DEPTH)) {
    match_any(m, p, g->next);
  }
}

static bool has_covering_part(matcher *m, const term *t, mask all) {
  FOR_EACH (part, *t)
    if (mask_of(m, *part) == all && (is_application(*part) || has_covering_part(m, *part, all)))
      return true;
  return false;
}

/* Several applications that together have all variables, starting with the one at `first`. */
static void match_jointly(matcher *m, size_t first, mask all) {
  const goal *goals = NULL;
  mask covered = 0;
  for (size_t i = 0; i < m->candidates.len; i++) {
    const term *t = m->candidates.at[(first + i) % m->candidates.len];
    if (mask_of(m, t) & ~covered)
      goals =
          arena_copy(m->mem, &(goal){.pattern = t, .ground = NULL, .next = goals}, sizeof *goals);
    covered |= mask_of(m, t);
  }
  if (covered == all)
    search(m, goals);
}

/* Variables that no application has take the values of the leaves, if they are few. */
static void match_leaves(matcher *m, size_t place) {
  if (place == m->bound.len)
    search(m, NULL);
  for (size_t i = 0; place < m->bound.len && i < m->lowering->leaves.len; i++) {
    m->values[place] = m->lowering->leaves.at[i];
    if (sort_equal(m->values[place]->sort, m->bound.at[place]->sort) &&
        !data_is_other_index(m->lowering, m->values[place]))
      match_leaves(m, place + 1);
  }
}

tuples triggers_match(lowering *l, terms bound, const term *body, table *known) {
  if (bound.len > MOST_BOUND)
    return (tuples){0};
  matcher m = {.mem = arena_open(l->mem), .lowering = l, .bound = bound, .known = known};
  m.values = NEW_ARRAY(m.mem, const term *, bound.len);
  for (size_t i = 0; i < bound.len; i++)
    index_put(m.mem, &m.masks, id_of(bound.at[i]), (mask)1 << i);
  mask all = mask_of(&m, body) & ~inner_bound;
  for (size_t i = 0; i < bound.len; i++)
    if (!(all >> i & 1)) /* it does not occur */
      m.values[i] = bound.at[i];
  bool single = false;
  FOR_EACH (t, m.candidates)
    if (mask_of(&m, *t) == all && !has_covering_part(&m, *t, all)) {
      single = true;
      search(&m, &(goal){.pattern = *t, .ground = NULL, .next = NULL});
    }
  if (!single && m.candidates.len)
    match_jointly(&m, l->depth, all);
  if (!m.candidates.len && bound.len <= smaller(l->depth, 2))
    match_leaves(&m, 0);
  if (bound.len == 1 && m.candidates.len && m.candidates.at[0]->op == OP_SELECT && l->lazy &&
      l->depth == 1 && bound.at[0] == m.candidates.at[0]->at[1]) {
    m.values[0] = data_filler_index(l, bound.at[0]->sort);
    record(&m);
  }
  arena_close(m.mem);
  return m.found;
}
