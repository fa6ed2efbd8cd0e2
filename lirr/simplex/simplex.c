#include "lirr/simplex/simplex.h"

#include "lirr/simplex/tableau.h"

/* standard + offset·ε. Unlike rationals, these change in place. */
typedef struct {
  fmpq standard, offset;
} level;

typedef struct {
  bound bound;
  size_t reason, previous; /* the place on the trail of the bound that it replaced */
} asserted;

typedef struct {
  poly form;
  tableau_entry *parts; /* of a sum */
  level value;
  size_t sides[2]; /* the places on the trail of the lower and the upper bound, or NONE */
  bool suspect;
  bool idle; /* it is a sum that is not in the tableau, so its value is not kept */
} column;

struct simplex {
  arena *mem;
  tableau *tableau;
  VECTOR(column) columns;
  table forms;
  VECTOR(asserted) trail;
  indices suspects; /* includes every basic column that is out of bounds */
  farkas_terms conflict;
  level step;
  fmpq ratio;
};

static const level origin = {{0, 1}, {0, 1}};

static void level_clear(level *x) {
  fmpq_clear(&x->standard);
  fmpq_clear(&x->offset);
}

static void release(void *object) {
  simplex *s = object;
  FOR_EACH (c, s->columns)
    level_clear(&c->value);
  level_clear(&s->step);
  fmpq_clear(&s->ratio);
}

simplex *simplex_new(arena *mem) {
  simplex *s = NEW(mem, simplex);
  *s = (simplex){.mem = mem, .tableau = tableau_new(mem), .step = origin, .ratio = {0, 1}};
  arena_defer_if_intact(mem, release, s);
  return s;
}

poly simplex_form(const simplex *s, size_t index) { return s->columns.at[index].form; }

static inline void add_product(fmpq *sum, const fmpq *a, const fmpq *b) {
  slong product;
  if (rational_is_zero(*b))
    return;
  if (rational_is_word(*sum) && rational_is_word(*a) && rational_is_word(*b) &&
      !__builtin_mul_overflow(a->num, b->num, &product) && fits_word(product) &&
      fits_word(sum->num + product))
    sum->num += product;
  else
    fmpq_addmul(sum, a, b);
}

/* x += numerator / denominator * by */
static void add_scaled(simplex *s, level *x, const fmpz *numerator, const fmpz *denominator,
                       const level *by) {
  fmpq whole = {*numerator, 1};
  const fmpq *ratio = &whole;
  if (!fmpz_is_one(denominator)) {
    s->mem->budget->spent += 10;
    fmpq_set_fmpz_frac(&s->ratio, numerator, denominator);
    ratio = &s->ratio;
  }
  add_product(&x->standard, ratio, &by->standard);
  add_product(&x->offset, ratio, &by->offset);
}

static int by_column(const void *a, const void *b) {
  size_t x = ((const tableau_entry *)a)->column, y = ((const tableau_entry *)b)->column;
  return (x > y) - (x < y);
}

size_t simplex_column(simplex *s, poly form) {
  size_t index = poly_index(&s->forms, form);
  if (index != NONE)
    return index;
  form = poly_copy(s->mem, form);
  tableau_entry *parts = form.len > 1 ? NEW_ARRAY(s->mem, tableau_entry, form.len) : NULL;
  for (size_t i = 0; parts && i < form.len; i++) {
    summand alone = {rational_of(1), form.at[i].monomial};
    parts[i] = (tableau_entry){simplex_column(s, (poly){.at = &alone, .len = 1}),
                               form.at[i].coefficient.num};
  }
  vector_sort(parts, parts ? form.len : 0, sizeof *parts, by_column);
  index = tableau_add_column(s->tableau);
  PUSH_MOVING(s->mem, s->columns,
              (column){form, parts, origin, {NONE, NONE}, .idle = parts != NULL});
  poly_set_index(s->mem, &s->forms, form, index);
  return index;
}

static bool is_bounded(const column *c) { return c->sides[0] != NONE || c->sides[1] != NONE; }

indices simplex_columns_in_use(arena *mem, const simplex *s) {
  bool *used = NEW_ARRAY(mem, bool, s->columns.len);
  FOR_EACH (a, s->trail) {
    const column *c = &s->columns.at[a->bound.column];
    used[a->bound.column] = true;
    for (size_t i = 0; c->parts && i < c->form.len; i++)
      used[c->parts[i].column] = true;
  }
  indices list = {0};
  for (size_t i = 0; i < s->columns.len; i++)
    if (used[i])
      PUSH(mem, list, i);
  return list;
}

static void add_up(simplex *s, column *sum) {
  const fmpz one = 1;
  fmpq_zero(&sum->value.standard);
  fmpq_zero(&sum->value.offset);
  for (size_t i = 0; i < sum->form.len; i++)
    add_scaled(s, &sum->value, &sum->parts[i].coefficient, &one,
               &s->columns.at[sum->parts[i].column].value);
}

bound simplex_bound_for(arena *mem, simplex *s, poly p, bool strict) {
  poly form = poly_normal(mem, poly_without_constant(p));
  rational factor = rational_div(mem, p.at[0].coefficient, form.at[0].coefficient);
  bool upper = rational_sign(factor) < 0;
  return (bound){.column = simplex_column(s, form),
                 .upper = upper,
                 .offset = !strict ? 0
                           : upper ? -1
                                   : 1,
                 .value = rational_neg(mem, rational_div(mem, poly_constant_part(p), factor))};
}

/* Positive if the value is on the wrong side of the bound, and 0 if it is at the bound. */
static int excess(rational standard, rational offset, const bound *b) {
  int order = rational_compare(standard, b->value);
  if (!order)
    order = rational_compare(offset, rational_of(b->offset));
  return b->upper ? order : -order;
}

static int excess_of(const simplex *s, const bound *b) {
  const level *x = &s->columns.at[b->column].value;
  return excess(x->standard, x->offset, b);
}

int simplex_compare(simplex *s, size_t index, rational value) {
  if (s->columns.at[index].idle)
    add_up(s, &s->columns.at[index]);
  return excess_of(s, &(bound){.column = index, .upper = true, .offset = 0, .value = value});
}

static const asserted *side_of(const simplex *s, size_t index, bool upper) {
  size_t place = s->columns.at[index].sides[upper];
  return place == NONE ? NULL : &s->trail.at[place];
}

const bound *simplex_bound(const simplex *s, size_t index, bool upper) {
  const asserted *side = side_of(s, index, upper);
  return side ? &side->bound : NULL;
}

static void suspect(simplex *s, size_t index) {
  column *c = &s->columns.at[index];
  if (c->suspect || !is_bounded(c))
    return;
  c->suspect = true;
  PUSH(s->mem, s->suspects, index);
}

/* Sets `step` to the way from the bound's column to the bound. */
static void aim(simplex *s, const bound *b) {
  const level *x = &s->columns.at[b->column].value;
  rational offset = rational_of(b->offset);
  if (rational_is_word(s->step.standard) && rational_is_word(b->value) &&
      rational_is_word(x->standard) && fits_word(b->value.num - x->standard.num))
    s->step.standard.num = b->value.num - x->standard.num;
  else
    fmpq_sub(&s->step.standard, &b->value, &x->standard);
  if (b->offset || !rational_is_zero(x->offset) || !rational_is_zero(s->step.offset))
    fmpq_sub(&s->step.offset, &offset, &x->offset);
}

/* Moves a non-basic column by `step`. */
static void move(simplex *s, size_t index) {
  const fmpz one = 1;
  assert(s->tableau->columns.at[index].row == NONE);
  indices users = tableau_users(s->tableau, index);
  add_scaled(s, &s->columns.at[index].value, &one, &one, &s->step);
  FOR_EACH (user, users) {
    const tableau_row *row = &s->tableau->rows.at[*user];
    add_scaled(s, &s->columns.at[row->basic].value, tableau_coefficient(row, index), &row->scale,
               &s->step);
    suspect(s, row->basic);
  }
}

static void blame(simplex *s, size_t reason, fmpz weight) {
  PUSH(s->mem, s->conflict, (farkas_term){reason, {weight, 1}});
}

bool simplex_assert(simplex *s, bound b, size_t reason) {
  work(s->mem, 3);
  const asserted *same = side_of(s, b.column, b.upper), *opposite = side_of(s, b.column, !b.upper);
  if (same && excess(b.value, rational_of(b.offset), &same->bound) >= 0)
    return true;
  if (opposite && excess(b.value, rational_of(b.offset), &opposite->bound) > 0) {
    s->conflict.len = 0;
    blame(s, reason, 1);
    blame(s, opposite->reason, 1);
    return false;
  }
  column *c = &s->columns.at[b.column];
  if (c->idle) {
    add_up(s, c);
    tableau_add_row(s->tableau, b.column, c->parts, c->form.len);
    c->idle = false;
  }
  size_t *side = &c->sides[b.upper];
  PUSH_MOVING(s->mem, s->trail, (asserted){b, reason, *side});
  *side = s->trail.len - 1;
  if (s->tableau->columns.at[b.column].row != NONE) {
    suspect(s, b.column);
  } else if (excess_of(s, &b) > 0) {
    aim(s, &b);
    move(s, b.column);
  }
  return true;
}

static const asserted *violated_side(const simplex *s, size_t index) {
  for (int upper = 0; upper < 2; upper++) {
    const asserted *side = side_of(s, index, upper);
    if (side && excess_of(s, &side->bound) > 0)
      return side;
  }
  return NULL;
}

/* The violated bound of the lowest column. Columns within their bounds stop being suspects. */
static const asserted *next_violation(simplex *s) {
  const asserted *first = NULL;
  size_t kept = 0;
  work(s->mem, 1 + s->suspects.len);
  FOR_EACH (index, s->suspects) {
    const asserted *side = violated_side(s, *index);
    s->columns.at[*index].suspect = side != NULL;
    if (!side)
      continue;
    if (!first || *index < first->bound.column)
      first = side;
    s->suspects.at[kept++] = *index;
  }
  s->suspects.len = kept;
  return first;
}

/* The bound in the way of moving an entry's column so as to repair a violation of the row. */
static const asserted *obstacle(const simplex *s, const tableau_entry *e, const bound *violated) {
  return side_of(s, e->column, (fmpz_sgn(&e->coefficient) > 0) != violated->upper);
}

/* Prefers a column that few rows use; `bland` takes the lowest, which cannot cycle. */
static const tableau_entry *entering_entry(const simplex *s, const tableau_row *row,
                                           const bound *violated, bool bland) {
  const tableau_entry *best = NULL;
  size_t best_cost = NONE;
  FOR_EACH (e, *row) {
    const asserted *limit = obstacle(s, e, violated);
    if (limit && excess_of(s, &limit->bound) >= 0)
      continue;
    if (bland)
      return e;
    const tableau_column *c = &s->tableau->columns.at[e->column];
    size_t cost =
        2 * (c->users.len - c->stale) + (limit != NULL) + (fmpz_is_pm1(&e->coefficient) ? 0 : 8);
    if (cost < best_cost) {
      best = e;
      best_cost = cost;
    }
  }
  return best;
}

static bool keeps_bounds(arena *mem, const void *subject) {
  const simplex *s = subject;
  work(mem, s->trail.len);
  FOR_EACH (a, s->trail)
    if (excess_of(s, &a->bound) > 0)
      return false;
  return true;
}

typedef struct {
  const simplex *simplex;
  const tableau_row *row;
  const bound *violated;
} stuck_row;

/* Farkas' lemma: the row is an identity of forms, and its obstacles keep it from the bound. */
static bool is_contradiction(arena *mem, const void *subject) {
  const stuck_row *c = subject;
  rational scale = {c->row->scale, 1}, best = rational_of(0), offset = rational_of(0);
  summands identity = {0};
  APPEND(mem, identity,
         poly_scale(mem, simplex_form(c->simplex, c->row->basic), rational_neg(mem, scale)));
  FOR_EACH (e, *c->row) {
    const bound *b = &obstacle(c->simplex, e, c->violated)->bound;
    rational coefficient = {e->coefficient, 1}, weight = rational_div(mem, coefficient, scale);
    APPEND(mem, identity, poly_scale(mem, simplex_form(c->simplex, e->column), coefficient));
    best = rational_add(mem, best, rational_mul(mem, weight, b->value));
    offset = rational_add(mem, offset, rational_mul(mem, weight, rational_of(b->offset)));
  }
  return !poly_collect(mem, identity).len && excess(best, offset, c->violated) > 0;
}

static void drop_if_idle(simplex *s, size_t row) {
  column *basic = &s->columns.at[s->tableau->rows.at[row].basic];
  basic->idle = basic->parts && !is_bounded(basic);
  if (basic->idle)
    tableau_drop_row(s->tableau, row);
}

static void pivot(simplex *s, size_t row, size_t entering) {
  indices users = tableau_users(s->tableau, entering);
  FOR_EACH (user, users)
    drop_if_idle(s, *user);
  move(s, entering);
  tableau_pivot(s->tableau, row, entering);
  suspect(s, entering);
  drop_if_idle(s, row);
}

bool simplex_check(simplex *s) {
  const asserted *violated;
  for (size_t pivots = 0; (violated = next_violation(s)); pivots++) {
    size_t index = s->tableau->columns.at[violated->bound.column].row;
    assert(index != NONE); /* a column that is not basic is kept within its bounds */
    const tableau_row *row = &s->tableau->rows.at[index];
    work(s->mem, 5 + row->len);
    const tableau_entry *e = entering_entry(s, row, &violated->bound, pivots > 50 + s->trail.len);
    if (!e) {
      ASSERT_INVARIANT(s->mem, is_contradiction, (&(stuck_row){s, row, &violated->bound}));
      s->conflict.len = 0;
      blame(s, violated->reason, row->scale);
      FOR_EACH (stuck, *row)
        blame(s, obstacle(s, stuck, &violated->bound)->reason, stuck->coefficient);
      return false;
    }
    aim(s, &violated->bound);
    if (!fmpz_equal(&row->scale, &e->coefficient)) {
      fmpq_set_fmpz_frac(&s->ratio, &row->scale, &e->coefficient);
      fmpq_mul(&s->step.standard, &s->step.standard, &s->ratio);
      fmpq_mul(&s->step.offset, &s->step.offset, &s->ratio);
    }
    pivot(s, index, e->column);
  }
  return true;
}

farkas_terms simplex_conflict(const simplex *s) { return s->conflict; }
size_t simplex_mark(const simplex *s) { return s->trail.len; }

void simplex_restore(simplex *s, size_t mark) {
  assert(mark <= s->trail.len);
  for (; s->trail.len > mark; s->trail.len--) {
    const asserted *last = &LAST(s->trail);
    s->columns.at[last->bound.column].sides[last->bound.upper] = last->previous;
  }
}

rational simplex_epsilon(arena *mem, const simplex *s) {
  ASSERT_INVARIANT(mem, keeps_bounds, s);
  rational epsilon = rational_of(1);
  FOR_EACH (a, s->trail) {
    const level *x = &s->columns.at[a->bound.column].value;
    rational drift = rational_sub(mem, x->offset, rational_of(a->bound.offset));
    if (rational_sign(drift) != (a->bound.upper ? 1 : -1))
      continue;
    rational room = rational_div(mem, rational_sub(mem, a->bound.value, x->standard), drift);
    if (rational_compare(room, epsilon) < 0)
      epsilon = room;
  }
  assert(rational_sign(epsilon) > 0);
  return epsilon;
}

rational simplex_value(arena *mem, const simplex *s, size_t index, rational epsilon) {
  const level *x = &s->columns.at[index].value;
  return rational_add(mem, x->standard, rational_mul(mem, x->offset, epsilon));
}
