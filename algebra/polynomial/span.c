#include "algebra/polynomial/span.h"

#include "algebra/polynomial/owned.h"

labelled span_reduce(arena *mem, const span *s, labelled v) {
  for (size_t i = 0; i < v.vector.len;) {
    work(mem, 2);
    size_t row = monomial_index(&s->pivots, &v.vector.at[i].monomial);
    if (row == NONE) {
      i++;
      continue;
    }
    assert(row < s->rows.len);
    rational factor = rational_neg(mem, v.vector.at[i].coefficient);
    v.vector = poly_add_scaled(mem, v.vector, factor, s->rows.at[row].vector);
    v.label = poly_add_scaled(mem, v.label, factor, s->rows.at[row].label);
  }
  return v;
}

labelled span_add_labelled(arena *mem, span *s, labelled v) {
  arena *scratch = arena_open(mem);
  v = span_reduce(scratch, s, v);
  rational factor =
      v.vector.len ? rational_inverse(scratch, v.vector.at[0].coefficient) : rational_of(1);
  v = (labelled){poly_copy(mem, poly_scale(scratch, v.vector, factor)),
                 poly_copy(mem, poly_scale(scratch, v.label, factor))};
  arena_close(scratch);
  if (v.vector.len) {
    PUSH(mem, s->rows, v);
    monomial_set_index(mem, &s->pivots, &v.vector.at[0].monomial, s->rows.len - 1);
  }
  return v;
}

bool span_add(arena *mem, span *s, poly vector) {
  return span_add_labelled(mem, s, (labelled){.vector = vector}).vector.len > 0;
}

poly span_remainder(arena *mem, const span *s, poly vector) {
  return span_reduce(mem, s, (labelled){.vector = vector}).vector;
}

span span_of(arena *mem, polys vectors) {
  span s = {0};
  FOR_EACH (v, vectors)
    span_add(mem, &s, *v);
  return s;
}

static int by_leading_monomial(const void *a, const void *b) {
  return monomial_compare(&((const poly *)a)->at[0].monomial, &((const poly *)b)->at[0].monomial);
}

polys echelon_basis(arena *mem, polys vectors) {
  arena *scratch = arena_open(mem);
  span rough = span_of(scratch, vectors), reduced = {0};
  polys rows = {0}, result = {0};
  FOR_EACH (row, rough.rows)
    PUSH(scratch, rows, row->vector);
  SORT(rows, by_leading_monomial);
  FOR_EACH (row, rows) {
    span_add(scratch, &reduced, *row);
    assert(reduced.rows.len == result.len + 1);
    PUSH(mem, result, poly_copy(mem, poly_normal(scratch, LAST(reduced.rows).vector)));
  }
  arena_close(scratch);
  return result;
}

polys kernel(arena *mem, polys sources, polys images) {
  assert(sources.len == images.len);
  arena *scratch = arena_open(mem);
  span s = {0};
  polys found = {0};
  for (size_t i = 0; i < sources.len; i++) {
    labelled rest = span_add_labelled(scratch, &s, (labelled){images.at[i], sources.at[i]});
    if (!rest.vector.len)
      PUSH(scratch, found, rest.label);
  }
  polys result = echelon_basis(mem, found);
  arena_close(scratch);
  return result;
}

poly poly_select(arena *mem, poly p, monomial_test *test, const void *data, bool accepted) {
  work(mem, p.len);
  summands list = {0};
  FOR_EACH (s, p)
    if (test(&s->monomial, data) == accepted)
      PUSH(mem, list, *s);
  return (poly){list.at, list.len};
}

polys subspace_over(arena *mem, polys vectors, monomial_test *allowed, const void *data) {
  polys rejected = {0};
  FOR_EACH (v, vectors)
    PUSH(mem, rejected, poly_select(mem, *v, allowed, data, false));
  return kernel(mem, vectors, rejected);
}

bool is_over_set(const monomial *m, const void *set) { return monomial_within(m, set); }

/* With the Hermite form H of the transpose, the vectors are H^T times such a basis. */
polys lattice_saturation(arena *mem, polys vectors) {
  polys basis = {0};
  span seen = {0};
  FOR_EACH (p, vectors)
    if (span_add(mem, &seen, *p))
      PUSH(mem, basis, poly_normal(mem, *p));
  if (basis.len < 2)
    return basis;
  monomials dimensions = polys_monomials(mem, basis);
  PUSH(mem, dimensions, (monomial){0});
  fmpz_mat_struct *hermite = owned_fmpz_mat(mem, dimensions.len, basis.len);
  work(mem, 10 * dimensions.len * basis.len * basis.len);
  for (size_t i = 0; i < dimensions.len; i++)
    for (size_t j = 0; j < basis.len; j++) {
      rational c = poly_coefficient(basis.at[j], &dimensions.at[i]);
      fmpz_set(fmpz_mat_entry(hermite, (slong)i, (slong)j), &c.num);
    }
  fmpz_mat_struct *form = owned_fmpz_mat(mem, dimensions.len, basis.len);
  fmpz_mat_hnf(form, hermite);
  for (size_t j = 0; j < basis.len; j++)
    for (size_t i = 0; i <= j; i++) {
      rational c = rational_from_fmpz(mem, fmpz_mat_entry(form, (slong)i, (slong)j));
      basis.at[j] = i < j ? poly_add_scaled(mem, basis.at[j], rational_neg(mem, c), basis.at[i])
                          : poly_scale(mem, basis.at[j], rational_inverse(mem, c));
    }
  return basis;
}

labelled_list poly_coefficients(arena *mem, poly p, const table *set) {
  labelled_list result = {0};
  VECTOR(summands) parts = {0};
  table places = {0};
  FOR_EACH (s, p) {
    poly label = poly_summand(mem, rational_of(1), monomial_part(mem, &s->monomial, set, true));
    size_t place = poly_index(&places, label);
    if (place == NONE) {
      poly_set_index(mem, &places, label, place = parts.len);
      PUSH(mem, parts, (summands){0});
      PUSH(mem, result, (labelled){.label = label});
    }
    assert(place < parts.len);
    PUSH(mem, parts.at[place],
         (summand){s->coefficient, monomial_part(mem, &s->monomial, set, false)});
  }
  for (size_t i = 0; i < parts.len; i++)
    result.at[i].vector = poly_collect(mem, parts.at[i]);
  return result;
}

bool is_without_set(const monomial *m, const void *set) {
  for (uint32_t i = 0; i < m->degree; i++)
    if (set_has(set, monomial_factors(m)[i]))
      return false;
  return true;
}
