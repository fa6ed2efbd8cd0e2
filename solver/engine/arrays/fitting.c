#include "solver/engine/arrays/fitting.h"

#include "solver/engine/arrays/equations.h"

enum {
  FITTED_REGIONS = 12,         /* in which equations are sought */
  OUTER_REGIONS = 3,           /* the same, beyond all marks */
  REGIONS_WITH_CONDITIONS = 3, /* in which they are sought under each condition too */
  MOST_GUARDS = 6,             /* of one equation */
  HIGHEST_DEGREE = 4,
};

typedef struct {
  study *study;
  indices chosen; /* of its numbers */
  size_t degree;
} fitting;

static void add_equation(study *s, size_t subject, const term *equation) {
  region_question where = {.holds = grid_truth(&s->grid, equation),
                           .covered = grid_none(&s->grid),
                           .least_states = STUDY_LEAST_STATES,
                           .most_guards = MOST_GUARDS,
                           .subject = s->indices.len ? s->numbers.at[subject] : NULL,
                           .conditions = UNDER_ANY_CONDITION};
  guards found =
      study_is_untried(s, equation, where.holds) ? regions_where(&s->regions, where) : (guards){0};
  FOR_EACH (each, found)
    if (!study_seems_valid(s, each, where.holds)) {
      study_claim(s, each, equation);
      grid_unite(&s->grid, s->explained[subject], each->rows);
    }
}

static bool is_open(const study *s, size_t place, const uint64_t *rows) {
  const grid *g = &s->grid;
  return place >= s->first_subject && !study_is_shifted(s, s->numbers.at[place]) &&
         2 * grid_count(g, grid_without(g, rows, s->explained[place])) > grid_count(g, rows);
}

static void fit_in(const fitting *f, const uint64_t *rows, size_t degree) {
  study *s = f->study;
  bool *is_wanted = NEW_ARRAY(s->mem, bool, f->chosen.len + 1);
  equation_question q = {
      .sizes = s->sizes, .is_wanted = is_wanted, .degree = smaller(degree, f->degree)};
  FOR_EACH (place, f->chosen) {
    is_wanted[q.numbers.len] = is_open(s, *place, rows);
    PUSH(s->mem, q.numbers, s->numbers.at[*place]);
  }
  fitted_equations fitted = equations_in(&s->grid, s->store, rows, &q);
  FOR_EACH (e, fitted)
    add_equation(s, f->chosen.at[e->subject], e->term);
}

/* The reached rows with this index from one term up to another. */
static row_set rows_between(study *s, const term *index, const term *lower, const term *upper) {
  grid *g = &s->grid;
  row_set below = grid_both(g, g->reached, grid_truth(g, study_compared(s, OP_LT, index, upper)));
  return grid_without(g, below, grid_truth(g, study_compared(s, OP_LT, index, lower)));
}

/* Many marks cut the rows into regions so thin that a fit cannot tell an index from a mark. */
static void fit_between_marks(const fitting *f) {
  study *s = f->study;
  terms marks = s->own->of_kind[TERM_MARK];
  FOR_EACH (a, marks)
    FOR_EACH (b, marks)
      if (s->indices.len == 1)
        fit_in(f, rows_between(s, s->all->k, *a, *b), 1);
      else if ((*a)->op == OP_VARIABLE && (*b)->op == OP_VARIABLE)
        fit_in(f,
               grid_both(&s->grid, rows_between(s, s->all->k, study_zero(s), *a),
                         rows_between(s, s->all->l, study_zero(s), *b)),
               2);
}

/* The cells outside are mostly those that no step has touched. */
static row_set rows_inside_marks(study *s) {
  row_set inside = s->grid.reached;
  FOR_EACH (index, s->indices) {
    row_set own = grid_none(&s->grid);
    FOR_EACH (mark, s->own->of_kind[TERM_MARK])
      grid_unite(&s->grid, own, rows_between(s, *index, study_zero(s), *mark));
    inside = grid_both(&s->grid, inside, own);
  }
  return inside;
}

static void fit_all_regions(const fitting *f) {
  study *s = f->study;
  if (s->indices.len && s->reach.has_pairs)
    fit_between_marks(f);
  row_set inside = rows_inside_marks(s);
  truths all = {0}, outside = {0};
  FOR_EACH (region, s->regions.regions)
    PUSH(s->mem, *(grid_is_within(&s->grid, region->rows, inside) ? &all : &outside), *region);
  for (size_t i = 0; i < smaller(all.len, FITTED_REGIONS); i++)
    fit_in(f, all.at[i].rows, HIGHEST_DEGREE);
  for (size_t i = 0; i < smaller(outside.len, OUTER_REGIONS); i++)
    fit_in(f, outside.at[i].rows, 2);
  all = all.len && s->own->of_kind[TERM_MARK].len > 2 ? all : s->regions.regions;
  for (size_t i = 0; i < smaller(all.len, REGIONS_WITH_CONDITIONS); i++)
    FOR_EACH (condition, s->regions.conditions)
      fit_in(f, grid_both(&s->grid, all.at[i].rows, condition->rows), 2);
}

/* How late a number comes among those by which a cell is explained. */
typedef enum { ROLE_PLAIN, ROLE_NEIGHBOUR, ROLE_MOVING, ROLE_SUBJECT, ROLES } role;

static role role_of(const study *s, size_t place) {
  const term *t = s->numbers.at[place];
  if (!s->indices.len)
    return ROLE_PLAIN;
  if (study_is_shifted(s, t))
    return study_is_written(s, t) ? ROLE_NEIGHBOUR : ROLE_PLAIN;
  return study_is_moving_cell(s, t) ? ROLE_MOVING
         : place < s->first_subject ? ROLE_PLAIN
                                    : ROLE_SUBJECT;
}

/* Of a cell k, a closed form is sought first, and only then a recurrence. */
void fitting_add_claims(study *s) {
  fitting closed = {.study = s, .degree = HIGHEST_DEGREE}, recurrent = {.study = s, .degree = 1};
  for (role wanted = ROLE_PLAIN; wanted < ROLES; wanted++)
    for (size_t i = 0; i < s->numbers.len; i++) {
      if (role_of(s, i) != wanted)
        continue;
      PUSH(s->mem, recurrent.chosen, i);
      recurrent.degree = wanted == ROLE_NEIGHBOUR ? 2 : recurrent.degree;
      if (wanted == ROLE_PLAIN || wanted == ROLE_SUBJECT)
        PUSH(s->mem, closed.chosen, i);
    }
  if (s->first_subject < s->numbers.len)
    fit_all_regions(&closed);
  if (s->first_subject < s->numbers.len && closed.chosen.len < recurrent.chosen.len)
    fit_all_regions(&recurrent);
}
