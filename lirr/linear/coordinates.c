#include "lirr/linear/coordinates.h"

#include "algebra/polynomial/owned.h"

poly coordinates_form(const coordinates *c, variable v) {
  const poly *form = substitution_get(&c->forms, v);
  return form ? *form : poly_variable(c->mem, v);
}

poly coordinates_free_part(const coordinates *c, size_t row) {
  summands list = {0};
  FOR_EACH (s, c->rows.at[row])
    if (!set_has(&c->fixed, s->monomial.few[0]))
      PUSH(c->mem, list, *s);
  return poly_primitive(c->mem, (poly){list.at, list.len});
}

/* Replaces v by v + shift in the rows from `first` on. */
static void shear(coordinates *c, size_t first, variable v, poly shift) {
  work(c->mem, c->rows.len - first);
  for (size_t i = first; i < c->rows.len; i++) {
    poly row = c->rows.at[i];
    FOR_EACH (s, row)
      if (s->monomial.few[0] == v)
        c->rows.at[i] = poly_add_scaled(c->mem, row, s->coefficient, shift);
  }
  poly form = poly_sub(c->mem, coordinates_form(c, v), poly_substitute(c->mem, shift, &c->forms));
  substitution_set(c->mem, &c->forms, v, form);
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

/* Euclid's algorithm on the coefficients. */
variable coordinates_fix(coordinates *c, size_t row) {
  arena *mem = c->mem;
  for (poly open; (open = coordinates_free_part(c, row)).len;) {
    const summand *pivot = pivot_of(mem, open);
    variable v = pivot->monomial.few[0];
    if (open.len == 1) {
      set_add(mem, &c->fixed, v);
      return v;
    }
    summands shift = {0};
    FOR_EACH (s, open) {
      rational times = rational_div(mem, rational_neg(mem, s->coefficient), pivot->coefficient);
      if (s != pivot)
        PUSH(mem, shift,
             (summand){variable_domain(v) == DOMAIN_INT ? rational_round(mem, times) : times,
                       s->monomial});
    }
    shear(c, row, v, poly_collect(mem, shift));
  }
  return 0;
}

/* Each coordinate as a combination of the rows, with row i scaled to width 1 and named fixed[i].
 * The length of a combination is then about the width of the polyhedron in its direction. */
static polys in_terms_of_rows(const coordinates *c, variables fixed, indices by,
                              const rational *widths) {
  arena *mem = c->mem;
  polys result = {0};
  for (size_t i = 0; i < fixed.len; i++) {
    poly row = c->rows.at[by.at[i]], sum = poly_summand(mem, widths[i], monomial_of(fixed.at[i]));
    for (size_t j = 0; j <= i; j++) {
      monomial m = monomial_of(fixed.at[j]);
      rational factor = poly_coefficient(row, &m);
      sum = j < i ? poly_add_scaled(mem, sum, rational_neg(mem, factor), result.at[j])
                  : poly_scale(mem, sum, rational_inverse(mem, factor));
    }
    PUSH(mem, result, sum);
  }
  return result;
}

polys coordinates_thinnest(const coordinates *c, variables fixed, indices by,
                           const rational *widths) {
  arena *mem = c->mem;
  polys scaled = in_terms_of_rows(c, fixed, by, widths), result = {0};
  indices integers = {0};
  rational unit = rational_of(0);
  for (size_t i = 0; i < fixed.len; i++)
    if (variable_domain(fixed.at[i]) == DOMAIN_INT) {
      PUSH(mem, integers, i);
      unit = rational_gcd(mem, unit, poly_content(mem, scaled.at[i]));
    }
  fmpz_mat_struct *lattice = owned_fmpz_mat(mem, integers.len, fixed.len),
                  *change = owned_fmpz_mat(mem, integers.len, integers.len);
  for (size_t i = 0; i < integers.len; i++)
    FOR_EACH (s, scaled.at[integers.at[i]]) {
      rational whole = rational_div(mem, s->coefficient, unit);
      fmpz_set(fmpz_mat_entry(lattice, (slong)i, (slong)variables_find(fixed, s->monomial.few[0])),
               &whole.num);
    }
  fmpz_mat_one(change);
  work(mem, 2000 + 10 * integers.len * integers.len * fixed.len);
  reduce_lattice(lattice, change);
  for (size_t i = 0; i < integers.len; i++) {
    poly form = {0};
    for (size_t j = 0; j < integers.len; j++)
      form = poly_add_scaled(mem, form,
                             rational_from_fmpz(mem, fmpz_mat_entry(change, (slong)i, (slong)j)),
                             coordinates_form(c, fixed.at[integers.at[j]]));
    PUSH(mem, result, form);
  }
  return result;
}
