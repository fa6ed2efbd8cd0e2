#include "lirr/linear/branch.h"

#include "lirr/linear/coordinates.h"
#include "lirr/polyhedra/polyhedron.h"

/* Effort only: these choose among branches, all of which are sound. */
enum { PLAIN_ROUNDS = 2, QUICK_ROUNDS = 6, MOST_REDUCED = 16, UNKNOWN_WIDTH = 1 << 10 };

/* A column whose value is bounded on both sides. */
typedef struct {
  size_t column;
  rational width;
} slab;

/* The rows of the coordinates are the slabs, thinnest first, and then the columns. */
typedef struct {
  arena *mem;
  const simplex *simplex;
  point *solution;
  indices columns; /* those in use */
  VECTOR(slab) slabs;
  coordinates coordinates;
} vertex;

static rational value_of(const vertex *v, poly form) {
  return poly_evaluate(v->mem, form, v->solution);
}

static bool is_fractional(const vertex *v, poly form) {
  return poly_over_integers(form) && !rational_is_integer(value_of(v, form));
}

static int thinnest_first(const void *a, const void *b) {
  const slab *x = a, *y = b;
  int order = rational_compare(x->width, y->width);
  return order ? order : (x->column > y->column) - (x->column < y->column);
}

/* A form is bounded if it is 0 on every direction in which the polyhedron goes on for ever. */
static void add_implied_slabs(vertex *v) {
  polyhedron directions = {0};
  indices half_open = {0};
  FOR_EACH (known, v->slabs)
    PUSH(v->mem, directions.zeros, simplex_form(v->simplex, known->column));
  FOR_EACH (i, v->columns) {
    bool lower = simplex_bound(v->simplex, *i, false), upper = simplex_bound(v->simplex, *i, true);
    if (lower == upper)
      continue;
    PUSH(v->mem, half_open, *i);
    PUSH(v->mem, directions.nonnegatives,
         poly_scale(v->mem, simplex_form(v->simplex, *i), rational_of(lower ? 1 : -1)));
  }
  span bounded = span_of(v->mem, polyhedron_expose(v->mem, &directions).zeros);
  FOR_EACH (i, half_open)
    if (!span_remainder(v->mem, &bounded, simplex_form(v->simplex, *i)).len)
      PUSH(v->mem, v->slabs, (slab){*i, rational_of(UNKNOWN_WIDTH)});
}

static void find_slabs(vertex *v, bool implied_too) {
  FOR_EACH (i, v->columns) {
    const bound *lower = simplex_bound(v->simplex, *i, false),
                *upper = simplex_bound(v->simplex, *i, true);
    if (lower && upper)
      PUSH(v->mem, v->slabs, (slab){*i, rational_sub(v->mem, upper->value, lower->value)});
  }
  if (implied_too)
    add_implied_slabs(v);
  SORT(v->slabs, thinnest_first);
  FOR_EACH (each, v->slabs)
    PUSH(v->mem, v->coordinates.rows, simplex_form(v->simplex, each->column));
  FOR_EACH (i, v->columns)
    PUSH(v->mem, v->coordinates.rows, simplex_form(v->simplex, *i));
}

static poly any_fractional_coordinate(const vertex *v, uint64_t seed) {
  polys found = {0};
  FOR_EACH (i, v->columns) {
    variable x = poly_as_variable(simplex_form(v->simplex, *i));
    if (x && is_fractional(v, coordinates_form(&v->coordinates, x)))
      PUSH(v->mem, found, coordinates_form(&v->coordinates, x));
  }
  return found.at[random_below(&seed, found.len)];
}

/* The fractional variable of least magnitude. That is often a carry, which has few values. Once the
 * carries are integers, branching no longer takes ever more small steps along a thin slab. */
static poly smallest_fractional_variable(const vertex *v) {
  poly best = {0};
  rational least = rational_of(0);
  FOR_EACH (i, v->columns) {
    poly x = simplex_form(v->simplex, *i);
    if (x.len > 1 || !is_fractional(v, x))
      continue;
    rational size = rational_abs(v->mem, value_of(v, x));
    if (!best.len || rational_compare(size, least) < 0) {
      best = x;
      least = size;
    }
  }
  return best;
}

/* Given the equations, a bounded column may move in steps greater than 1. */
static poly coarser_column(const vertex *v) {
  for (size_t i = 0; i < v->columns.len; i++)
    for (int upper = 0; upper < 2; upper++) {
      const bound *b = simplex_bound(v->simplex, v->columns.at[i], upper);
      if (!b || !rational_equal(b->value, value_of(v, simplex_form(v->simplex, b->column))))
        continue;
      poly form = poly_substitute(v->mem, coordinates_free_part(&v->coordinates, v->slabs.len + i),
                                  &v->coordinates.forms);
      if (is_fractional(v, form))
        return form;
    }
  return (poly){0};
}

/* Asserts a bound on `row`, with room for each integer coordinate to move by a half. */
static bool assert_shrunk(arena *mem, simplex *centre, poly row, const bound *b) {
  poly gap = poly_shift(mem, row, rational_neg(mem, b->value));
  gap = b->upper ? poly_neg(mem, gap) : gap;
  rational reach = rational_of(0);
  FOR_EACH (s, gap)
    if (s->monomial.degree && monomial_is_integer(&s->monomial))
      reach = rational_add(mem, reach, rational_abs(mem, s->coefficient));
  if (poly_is_constant(gap))
    return true;
  gap = poly_shift(mem, gap, rational_mul(mem, reach, (rational){-1, 2}));
  return simplex_assert(centre, simplex_bound_for(mem, centre, gap, b->offset != 0), 0);
}

/* The fixed coordinates, which must be integral, keep their values. */
static bool round_in_cube(vertex *v) {
  arena *mem = v->mem;
  polys rows = {.at = v->coordinates.rows.at + v->slabs.len, .len = v->columns.len};
  substitution constants = {0};
  variables all = polys_variables(mem, rows);
  FOR_EACH (x, all)
    if (set_has(&v->coordinates.fixed, *x))
      substitution_set(mem, &constants, *x,
                       poly_constant(mem, value_of(v, coordinates_form(&v->coordinates, *x))));
  rows = polys_substitute(mem, rows, &constants);
  simplex *centre = simplex_new(mem);
  for (size_t i = 0; i < 2 * rows.len; i++) {
    const bound *b = simplex_bound(v->simplex, v->columns.at[i / 2], i % 2);
    if (b && !assert_shrunk(mem, centre, rows.at[i / 2], b))
      return false;
  }
  if (!simplex_check(centre))
    return false;
  point rounded = {0};
  rational epsilon = simplex_epsilon(mem, centre);
  indices used = simplex_columns_in_use(mem, centre);
  FOR_EACH (i, used) {
    variable x = poly_as_variable(simplex_form(centre, *i));
    rational value = simplex_value(mem, centre, *i, epsilon);
    point_set(mem, &rounded, x,
              variable_domain(x) == DOMAIN_INT ? rational_round(mem, value) : value);
  }
  for (size_t i = 0; i < rows.len; i++) {
    variable x = poly_as_variable(simplex_form(v->simplex, v->columns.at[i]));
    if (x)
      point_set(mem, v->solution, x, poly_evaluate(mem, rows.at[i], &rounded));
  }
  return true;
}

/* Fixes the slabs from `first` on. Returns a fractional form in their span, or 0. */
static poly bounded_direction(vertex *v, size_t first, bool reduce) {
  variables fixed = {0};
  indices by = {0};
  rational *widths = NEW_ARRAY(v->mem, rational, v->slabs.len);
  poly found = {0};
  for (size_t i = first; i < v->slabs.len && (!found.len || (reduce && fixed.len < MOST_REDUCED));
       i++) {
    variable x = coordinates_fix(&v->coordinates, i);
    if (!x)
      continue;
    widths[fixed.len] = v->slabs.at[i].width;
    PUSH(v->mem, fixed, x);
    PUSH(v->mem, by, i);
    if (!found.len && is_fractional(v, coordinates_form(&v->coordinates, x)))
      found = coordinates_form(&v->coordinates, x);
  }
  polys thin = found.len && reduce && fixed.len <= MOST_REDUCED
                   ? coordinates_thinnest(&v->coordinates, fixed, by, widths)
                   : (polys){0};
  FOR_EACH (form, thin)
    if (is_fractional(v, *form))
      return *form;
  return found;
}

poly branch_advise(arena *mem, const simplex *s, point *solution, size_t round) {
  vertex v = {.mem = mem,
              .simplex = s,
              .solution = solution,
              .columns = simplex_columns_in_use(mem, s),
              .coordinates.mem = mem};
  if (round < PLAIN_ROUNDS)
    return any_fractional_coordinate(&v, round);
  if (round > 2 * (size_t)QUICK_ROUNDS && round % 4 == 1)
    return smallest_fractional_variable(&v);
  find_slabs(&v, round >= QUICK_ROUNDS);
  size_t equations = 0;
  for (; equations < v.slabs.len && rational_is_zero(v.slabs.at[equations].width); equations++) {
    variable x = coordinates_fix(&v.coordinates, equations);
    if (x && is_fractional(&v, coordinates_form(&v.coordinates, x)))
      return coordinates_form(&v.coordinates, x);
  }
  poly form = round < QUICK_ROUNDS ? coarser_column(&v) : (poly){0};
  if (form.len || (round > QUICK_ROUNDS && !(round & (round - 1)) && round_in_cube(&v)))
    return form;
  form = bounded_direction(&v, equations, round >= 2 * (size_t)QUICK_ROUNDS);
  return form.len || round_in_cube(&v) ? form : any_fractional_coordinate(&v, round);
}
