#include "lirr/branch.h"

/* The coordinates reuse the names of the variables. */
typedef struct {
  arena *mem;
  const point *solution;
  substitution forms; /* each coordinate in the original variables */
  table fixed;        /* coordinates that the equations determine */
  polys rows;         /* equations, then other forms; all follow the changes of coordinates */
  size_t equations;
} frame;

static poly form_of(const frame *f, variable v) {
  const poly *form = substitution_get(&f->forms, v);
  return form ? *form : poly_variable(f->mem, v);
}

static rational value_of(const frame *f, poly form) {
  return poly_evaluate(f->mem, form, f->solution);
}
static bool is_fractional(const frame *f, poly form) {
  return !rational_is_integer(value_of(f, form));
}

static poly free_part(const frame *f, poly row) {
  summands list = {0};
  FOR_EACH (s, row)
    if (s->monomial.degree && !set_has(&f->fixed, s->monomial.few[0]))
      PUSH(f->mem, list, *s);
  return poly_primitive(f->mem, (poly){list.at, list.len});
}

/* Replaces v by v + shift in the rows from `first` on. */
static void shear(frame *f, size_t first, variable v, poly shift) {
  monomial m = monomial_of(v);
  work(f->mem, f->rows.len - first);
  for (size_t i = first; i < f->rows.len; i++)
    f->rows.at[i] =
        poly_add_scaled(f->mem, f->rows.at[i], poly_coefficient(f->rows.at[i], &m), shift);
  substitution_set(f->mem, &f->forms, v,
                   poly_sub(f->mem, form_of(f, v), poly_substitute(f->mem, shift, &f->forms)));
}

/* A real coordinate if there is one, or else the smallest coefficient. */
static const summand *pivot_of(arena *mem, poly row) {
  const summand *best = row.at;
  FOR_EACH (s, row) {
    if (!monomial_is_integer(&s->monomial))
      return s;
    if (rational_compare(rational_abs(mem, s->coefficient), rational_abs(mem, best->coefficient)) <
        0)
      best = s;
  }
  return best;
}

/* Euclid's algorithm on one row. Returns the coordinate that the row then fixes, or 0. */
static variable fix_row(frame *f, size_t index) {
  for (poly row; (row = free_part(f, f->rows.at[index])).len;) {
    const summand *pivot = pivot_of(f->mem, row);
    variable v = pivot->monomial.few[0];
    if (row.len == 1) {
      set_add(f->mem, &f->fixed, v);
      return v;
    }
    summands shift = {0};
    FOR_EACH (s, row) {
      rational times =
          rational_div(f->mem, rational_neg(f->mem, s->coefficient), pivot->coefficient);
      if (variable_domain(v) == DOMAIN_INT)
        times = rational_floor(f->mem, rational_add(f->mem, times, (rational){1, 2}));
      if (s != pivot)
        PUSH(f->mem, shift, (summand){times, s->monomial});
    }
    shear(f, index, v, poly_collect(f->mem, shift));
  }
  return 0;
}

/* Fixes rows until one has no integer solution, and returns the form that shows it, or 0. */
static poly fix_rows(frame *f, size_t first, size_t end) {
  for (size_t i = first; i < end; i++) {
    variable v = fix_row(f, i);
    if (variable_domain(v) == DOMAIN_INT && is_fractional(f, form_of(f, v)))
      return form_of(f, v);
  }
  return (poly){0};
}

static bool is_fixed(const simplex *s, size_t column) {
  const bound *lower = simplex_bound(s, column, false), *upper = simplex_bound(s, column, true);
  return lower && upper && rational_equal(lower->value, upper->value);
}

static frame frame_of(arena *mem, const simplex *s, const point *solution) {
  frame f = {.mem = mem, .solution = solution};
  for (size_t i = 0; i < simplex_columns(s); i++)
    if (is_fixed(s, i))
      PUSH(mem, f.rows, simplex_form(s, i));
  f.equations = f.rows.len;
  return f;
}

static poly fractional_coordinate(const frame *f, const simplex *s, uint64_t seed) {
  polys found = {0};
  for (size_t i = 0; i < simplex_columns(s); i++) {
    variable v = poly_as_variable(simplex_form(s, i));
    if (variable_domain(v) == DOMAIN_INT && is_fractional(f, form_of(f, v)))
      PUSH(f->mem, found, form_of(f, v));
  }
  return found.at[random_below(&seed, found.len)];
}

static void add_tight_rows(frame *f, const simplex *s) {
  for (size_t i = 0; i < simplex_columns(s); i++)
    for (int upper = 0; upper < 2 && !is_fixed(s, i); upper++) {
      const bound *b = simplex_bound(s, i, upper);
      if (b && rational_equal(b->value, value_of(f, simplex_form(s, i))))
        PUSH(f->mem, f->rows, simplex_form(s, i));
    }
}

poly branch_choose(arena *mem, const simplex *s, const point *solution, size_t round) {
  enum { LARGEST_CUT_BITS = 24 };
  frame f = frame_of(mem, s, solution);
  if (round < 2)
    return fractional_coordinate(&f, s, round);
  add_tight_rows(&f, s);
  poly form = fix_rows(&f, 0, f.equations);
  for (size_t i = f.equations; i < f.rows.len && !form.len; i++) {
    poly rounded = poly_substitute(mem, free_part(&f, f.rows.at[i]), &f.forms);
    if (poly_is_integer(rounded) && is_fractional(&f, rounded))
      form = rounded;
  }
  if (form.len)
    return form;
  poly plain = fractional_coordinate(&f, s, round);
  if (round % 3 == 0)
    form = fix_rows(&f, f.equations, f.rows.len);
  return form.len && poly_bits(form) <= LARGEST_CUT_BITS ? form : plain;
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

bool branch_round(arena *mem, const simplex *s, point *solution) {
  frame f = frame_of(mem, s, solution);
  for (size_t i = 0; i < simplex_columns(s); i++)
    PUSH(mem, f.rows, simplex_form(s, i));
  if (fix_rows(&f, 0, f.equations).len)
    return false;
  substitution constants = {0};
  variables coordinates = polys_variables(mem, f.rows);
  FOR_EACH (v, coordinates)
    if (set_has(&f.fixed, *v))
      substitution_set(mem, &constants, *v, poly_constant(mem, value_of(&f, form_of(&f, *v))));
  polys rows =
      polys_substitute(mem, (polys){f.rows.at + f.equations, simplex_columns(s), 0}, &constants);
  simplex *centre = simplex_new(mem);
  for (size_t i = 0; i < rows.len; i++)
    for (int upper = 0; upper < 2; upper++) {
      const bound *b = simplex_bound(s, i, upper);
      if (b && !assert_shrunk(mem, centre, rows.at[i], b))
        return false;
    }
  if (!simplex_check(centre))
    return false;
  point rounded = {0};
  rational epsilon = simplex_epsilon(mem, centre);
  for (size_t i = 0; i < simplex_columns(centre); i++) {
    variable v = poly_as_variable(simplex_form(centre, i));
    rational value = simplex_value(mem, centre, i, epsilon);
    if (variable_domain(v) == DOMAIN_INT)
      value = rational_floor(mem, rational_add(mem, value, (rational){1, 2}));
    point_set(mem, &rounded, v, value);
  }
  for (size_t i = 0; i < rows.len; i++) {
    variable v = poly_as_variable(simplex_form(s, i));
    if (v)
      point_set(mem, solution, v, poly_evaluate(mem, rows.at[i], &rounded));
  }
  return true;
}
