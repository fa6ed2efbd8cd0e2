#include "algebra/solvable/norms.h"

#include "algebra/polynomial/span.h"
#include "algebra/polynomial/substitution.h"

/* A change of variables that has a polynomial inverse, made one variable at a time. */
typedef struct {
  variables old;       /* those not yet replaced */
  substitution solved; /* the others, in the new ones */
  smaller_map map;
  indices fields; /* of each new variable; NONE for the eigenvalues 0 and 1 */
} change;

static void offer(arena *mem, change *k, poly meaning, size_t field) {
  poly now = poly_substitute(mem, meaning, &k->solved);
  FOR_EACH (x, k->old) {
    if (!poly_defines(now, *x))
      continue;
    variable name = variable_fresh(mem, DOMAIN_REAL);
    substitution step = {0};
    substitution_set(mem, &step, *x,
                     poly_solve(mem, poly_sub(mem, now, poly_variable(mem, name)), *x));
    substitution_then(mem, &k->solved, &step);
    PUSH(mem, k->map.state, name);
    PUSH(mem, k->map.simulation, meaning);
    PUSH(mem, k->fields, field);
    k->old = variables_without(mem, k->old, (variables){.at = x, .len = 1});
    return;
  }
}

static size_t field_of(const closed_form *c, poly label) {
  for (size_t i = 0; i < c->fields.len; i++)
    FOR_EACH (w, c->coordinates.at[i])
      if (poly_mentions(label, *w))
        return i;
  return NONE;
}

/* Each coefficient of a closed form lies in the eigenspaces of one field. */
static change spectral_change(arena *mem, variables state, const closed_form *c) {
  change k = {.old = state};
  table parameters = variables_set(mem, closed_form_parameters(mem, c));
  polys lasting = closed_form_at(mem, c, 0);
  for (size_t i = 0; i < state.len; i++) {
    labelled_list parts = poly_coefficients(mem, c->values.at[i], &parameters);
    FOR_EACH (part, parts)
      offer(mem, &k, poly_primitive(mem, part->vector), field_of(c, part->label));
    offer(mem, &k, poly_sub(mem, poly_variable(mem, state.at[i]), lasting.at[i]), NONE);
  }
  return k;
}

/* By expansion along the rows, with one minor for each set of columns. */
static poly determinant(arena *mem, const polys *rows, size_t size) {
  poly *minors = NEW_ARRAY(mem, poly, (size_t)1 << size);
  minors[0] = poly_integer(mem, 1);
  for (size_t set = 1; set >> size == 0; set++) {
    arena *scratch = arena_open(mem);
    const polys *row = &rows[__builtin_popcountll(set) - 1];
    poly sum = {0};
    slong sign = 1;
    for (size_t j = 0; j < size; j++)
      if (set >> j & 1)
        sum = poly_add_scaled(scratch, sum, rational_of(sign = -sign),
                              poly_mul(scratch, row->at[j], minors[set ^ (size_t)1 << j]));
    minors[set] = poly_copy(mem, sum);
    arena_close(scratch);
  }
  return minors[((size_t)1 << size) - 1];
}

/* The determinant of u, Mu, M²u, ... is the product of the eigenvectors' coordinates. */
static poly norm_of(arena *mem, variables block, const substitution *step) {
  enum { HIGHEST_ORDER = 16 };
  if (block.len > HIGHEST_ORDER)
    too_large(mem, "a recurrence has an irreducible polynomial of a degree above %d",
              HIGHEST_ORDER);
  polys *rows = NEW_ARRAY(mem, polys, block.len);
  for (size_t i = 0; i < block.len; i++)
    rows[i] = i ? polys_substitute(mem, rows[i - 1], step) : polys_of_variables(mem, block);
  return poly_primitive(mem, determinant(mem, rows, block.len));
}

static bool stands_alone(arena *mem, const smaller_map *map, variables block) {
  table set = variables_set(mem, block);
  for (size_t i = 0; i < map->state.len; i++) {
    poly next = map->next.at[i];
    if (set_has(&set, map->state.at[i]) ? poly_degree(next) > 1 || !poly_within(next, &set)
                                        : poly_meets(next, &set))
      return false;
  }
  return true;
}

/* Whether the columns are equal. `occurs` says whether they hold anything but 0. */
static bool enters_as_product(const fmpz_mat_struct *relations, size_t first, size_t count,
                              bool *occurs) {
  *occurs = false;
  for (slong i = 0; i < fmpz_mat_nrows(relations); i++)
    for (size_t j = first; j < first + count; j++) {
      const fmpz *e = fmpz_mat_entry(relations, i, (slong)j);
      *occurs |= !fmpz_is_zero(e);
      if (!fmpz_equal(e, fmpz_mat_entry(relations, i, (slong)first)))
        return false;
    }
  return true;
}

/* A norm whose factor is in no relation is left out too. */
static void replace_block(arena *mem, smaller_map *map, variables block, const fmpz_poly_struct *f,
                          bool keep_norm) {
  smaller_map rest = {0};
  for (size_t i = 0; i < map->state.len; i++)
    if (variables_find(block, map->state.at[i]) == NONE) {
      PUSH(mem, rest.state, map->state.at[i]);
      PUSH(mem, rest.next, map->next.at[i]);
      PUSH(mem, rest.simulation, map->simulation.at[i]);
    }
  if (keep_norm) {
    substitution step = substitution_of(mem, map->state, map->next);
    substitution meaning = substitution_of(mem, map->state, map->simulation);
    rational product = rational_fraction(mem, f->coeffs, f->coeffs + block.len);
    PUSH(mem, rest.state, variable_fresh(mem, DOMAIN_REAL));
    PUSH(mem, rest.next,
         poly_summand(mem, block.len % 2 ? rational_neg(mem, product) : product,
                      monomial_of(LAST(rest.state))));
    PUSH(mem, rest.simulation, poly_substitute(mem, norm_of(mem, block, &step), &meaning));
  }
  *map = rest;
}

bool map_by_norms(arena *mem, variables state, polys next, const closed_form *c,
                  smaller_map *result) {
  bool is_irrational = false;
  FOR_EACH (w, c->coordinates)
    is_irrational |= w->len > 1;
  if (!is_irrational)
    return false;
  change k = spectral_change(mem, state, c);
  if (k.old.len)
    return false;
  substitution step = substitution_of(mem, state, next);
  k.map.next = polys_substitute(mem, polys_substitute(mem, k.map.simulation, &step), &k.solved);
  minimal_polynomials fields = {0};
  VECTOR(variables) blocks = {0};
  for (size_t field = 0; field < c->fields.len; field++) {
    variables block = {0};
    for (size_t i = 0; i < k.fields.len; i++)
      if (k.fields.at[i] == field)
        PUSH(mem, block, k.map.state.at[i]);
    if (block.len) {
      PUSH(mem, blocks, block);
      PUSH(mem, fields, c->fields.at[field]);
    }
  }
  const fmpz_mat_struct *relations = multiplicative_relations(mem, fields);
  for (size_t i = 0, first = 0; i < fields.len; i++) {
    size_t degree = (size_t)fmpz_poly_degree(fields.at[i]);
    bool occurs;
    if (degree > 1 && blocks.at[i].len == degree && stands_alone(mem, &k.map, blocks.at[i]) &&
        enters_as_product(relations, first, degree, &occurs))
      replace_block(mem, &k.map, blocks.at[i], fields.at[i], occurs);
    first += degree;
  }
  *result = k.map;
  return true;
}
