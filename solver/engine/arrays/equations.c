#include "solver/engine/arrays/equations.h"

#include "algebra/polynomial/interpolation.h"
#include "solver/theory/express.h"

enum {
  MOST_COLUMNS = 130,
  MOST_POINTS = 2 * MOST_COLUMNS,
  /* An equation past these is taken for chance. */
  MOST_SUMMANDS = 14,
  DENOMINATOR_BITS = 8,
  SPARE_POINTS = 6, /* beyond the rank, without which a fit says nothing */
};

/* The monomials of one fit, beyond the numbers themselves. */
typedef struct {
  size_t of_sizes;    /* the degree of their products */
  size_t beside_data; /* the degree of those that multiply another number */
  bool has_pairs;     /* of other numbers */
} shape;

static const shape shapes[] = {
    {.of_sizes = 1},
    {.of_sizes = 2, .beside_data = 1},
    {.of_sizes = 2, .beside_data = 1, .has_pairs = true},
    {.of_sizes = 3},
    {.of_sizes = 4},
    {.of_sizes = 3, .beside_data = 2},
};

typedef struct {
  arena *mem;
  const equation_question *question;
  variables layout;
  tuples_of_numbers points;
  bool *is_solved;
  expresser names;
} fitter;

static void choose_points(fitter *f, grid *g, const uint64_t *rows) {
  terms numbers = f->question->numbers;
  grid_column *columns = NEW_ARRAY(f->mem, grid_column, numbers.len);
  for (size_t i = 0; i < numbers.len; i++)
    columns[i] = grid_values(g, numbers.at[i]);
  table seen = {0};
  size_t count = grid_count(g, rows), passed = 0;
  size_t most = f->question->degree > 1 ? MOST_POINTS : 4 * numbers.len + SPARE_POINTS;
  work(f->mem, g->rows.len / 8);
  for (size_t row = 0; row < g->rows.len; row++) {
    if (!grid_has(rows, row) || passed++ * most < f->points.len * count)
      continue;
    work(f->mem, numbers.len);
    rational *point_values = NEW_ARRAY(f->mem, rational, numbers.len);
    uint64_t hash = 0;
    for (size_t i = 0; i < numbers.len; i++)
      hash = hash_mix(hash, rational_hash(point_values[i] = grid_value(columns[i], row)));
    if (set_add(f->mem, &seen, hash))
      PUSH(f->mem, f->points, point_values);
  }
}

/* The numbers themselves come last, so that the null space is solved for them. */
static monomials columns_of(const fitter *f, shape s) {
  arena *mem = f->mem;
  variables sizes = {0}, data = {0};
  for (size_t i = 0; i < f->layout.len; i++)
    if (!f->is_solved[i])
      PUSH(mem, *(i < f->question->sizes ? &sizes : &data), f->layout.at[i]);
  monomials columns = {0};
  if (monomials_count(sizes.len, s.of_sizes) > MOST_COLUMNS)
    return columns;
  PUSH(mem, columns, (monomial){0});
  monomials of_sizes = monomials_up_to(mem, sizes, s.of_sizes);
  FOR_EACH (m, of_sizes)
    if (m->degree > 1)
      PUSH(mem, columns, *m);
  FOR_EACH (v, data) {
    monomial own = monomial_of(*v);
    FOR_EACH (m, of_sizes)
      if (m->degree <= s.beside_data)
        PUSH(mem, columns, monomial_mul(mem, m, &own));
    for (const variable *other = data.at; s.has_pairs && other <= v; other++)
      PUSH(mem, columns, monomial_from(mem, (variable[]){*v, *other}, 2));
  }
  variables all = variables_join(mem, sizes, data);
  FOR_EACH (v, all)
    PUSH(mem, columns, monomial_of(*v));
  return columns;
}

/* The place of the last number that stands alone in p, and in no product; or NONE. */
static size_t subject_of(const fitter *f, poly p) {
  FOR_EACH (s, p)
    if (s->monomial.degree == 1)
      return p.len <= MOST_SUMMANDS && rational_bits(s->coefficient) <= DENOMINATOR_BITS &&
                     poly_defines(p, s->monomial.few[0])
                 ? variables_find(f->layout, s->monomial.few[0])
                 : NONE;
  return NONE;
}

static const term *solved_for(fitter *f, poly p, variable v) {
  monomial alone = monomial_of(v);
  p = rational_sign(poly_coefficient(p, &alone)) < 0 ? poly_neg(f->mem, p) : p;
  poly left = poly_summand(f->mem, poly_coefficient(p, &alone), alone);
  const sort *in = express_poly(&f->names, p)->sort;
  return term_equal(f->names.store, express_number(&f->names, left, in),
                    express_number(&f->names, poly_sub(f->mem, left, p), in));
}

static void fit(fitter *f, shape s, arena *home, fitted_equations *found) {
  monomials columns = columns_of(f, s);
  if (!columns.len || columns.len > MOST_COLUMNS ||
      (s.of_sizes > 1 && columns.len > 2 * f->points.len))
    return;
  polys relations = interpolation_kernel(f->mem, f->points, f->layout, columns, columns.len);
  if (columns.len - relations.len + (s.of_sizes > 1 ? SPARE_POINTS : 1) > f->points.len &&
      (s.of_sizes > 1 || f->points.len > 1))
    return;
  FOR_EACH (p, relations) {
    size_t subject = subject_of(f, *p);
    if (subject == NONE || f->is_solved[subject])
      continue;
    f->is_solved[subject] = true;
    if (f->question->is_wanted[subject])
      PUSH(home, *found,
           (fitted_equation){.subject = subject, .term = solved_for(f, *p, f->layout.at[subject])});
  }
}

static bool wants_more(const fitter *f) {
  for (size_t i = 0; i < f->layout.len; i++)
    if (f->question->is_wanted[i] && !f->is_solved[i])
      return true;
  return false;
}

fitted_equations equations_in(grid *g, term_store *store, const uint64_t *rows,
                              const equation_question *q) {
  arena *scratch = arena_open(g->mem);
  fitter f = {.mem = scratch,
              .question = q,
              .layout = variables_fresh(scratch, DOMAIN_REAL, q->numbers.len),
              .is_solved = NEW_ARRAY(scratch, bool, q->numbers.len + 1),
              .names = {.mem = scratch, .store = store}};
  express_name(&f.names, f.layout, q->numbers);
  fitted_equations found = {0};
  if (wants_more(&f))
    choose_points(&f, g, rows);
  for (size_t i = 0;
       f.points.len && i < COUNT(shapes) && shapes[i].of_sizes <= q->degree && wants_more(&f); i++)
    fit(&f, shapes[i], g->mem, &found);
  arena_close(scratch);
  return found;
}
