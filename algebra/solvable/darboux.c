#include "algebra/solvable/darboux.h"

#include "algebra/polynomial/factor.h"
#include "algebra/polynomial/span.h"

/* The terms that have these multipliers on the first paths. */
typedef struct {
  polys basis, multipliers;
} eigenspace;

typedef VECTOR(eigenspace) eigenspaces;

typedef struct {
  polys list;
  table seen, state;
} shapes;

static void add_shape(arena *mem, shapes *all, poly p) {
  if (!p.len || !poly_within(p, &all->state))
    return;
  p = poly_normal(mem, p);
  if (poly_index(&all->seen, p) != NONE)
    return;
  poly_set_index(mem, &all->seen, p, 0);
  PUSH(mem, all->list, p);
}

typedef struct {
  variables state;
  const substitution *path;
  polys norms;
} jacobian;

/* The characteristic polynomial comes from the recurrence of Faddeev and LeVerrier, which divides
 * by numbers only. Each of its factors gives the product of some conjugate eigenvalues. */
static void find_norms(arena *mem, void *data) {
  jacobian *j = data;
  size_t n = j->state.len;
  polys next = polys_substitute(mem, polys_of_variables(mem, j->state), j->path);
  variable unknown = variable_fresh(mem, DOMAIN_REAL);
  poly coefficient = poly_integer(mem, 1), characteristic = coefficient;
  poly *earlier = NEW_ARRAY(mem, poly, n * n);
  for (size_t k = 1; k <= n; k++) {
    poly *product = NEW_ARRAY(mem, poly, n * n), trace = {0};
    for (size_t i = 0; i < n; i++)
      earlier[i * n + i] = poly_add(mem, earlier[i * n + i], coefficient);
    for (size_t row = 0; row < n; row++) {
      for (size_t i = 0; i < n; i++) {
        poly slope = poly_derivative(mem, next.at[row], j->state.at[i]);
        for (size_t column = 0; slope.len && column < n; column++)
          product[row * n + column] = poly_add(mem, product[row * n + column],
                                               poly_mul(mem, slope, earlier[i * n + column]));
      }
      trace = poly_add(mem, trace, product[row * n + row]);
    }
    coefficient = poly_scale(mem, trace, rational_inverse(mem, rational_of(-(slong)k)));
    characteristic =
        poly_add(mem, poly_mul(mem, characteristic, poly_variable(mem, unknown)), coefficient);
    earlier = product;
  }
  j->norms = poly_factor(mem, characteristic);
  FOR_EACH (f, j->norms)
    *f = poly_replace(mem, *f, unknown, (poly){0});
}

/* The first is 1. */
static polys shapes_of(arena *mem, variables state, const substitution *path, bool coupled) {
  shapes all = {.state = variables_set(mem, state)};
  add_shape(mem, &all, poly_integer(mem, 1));
  FOR_EACH (x, state) {
    poly now = poly_variable(mem, *x), next = poly_substitute(mem, now, path), ratio;
    if (poly_divide(mem, next, now, &ratio))
      add_shape(mem, &all, ratio);
    add_shape(mem, &all, poly_derivative(mem, next, *x));
    for (size_t i = 0; i < state.len && poly_degree(next) > 1; i++) {
      polys factors = poly_factor(mem, poly_derivative(mem, next, state.at[i]));
      FOR_EACH (f, factors)
        add_shape(mem, &all, *f);
    }
  }
  jacobian j = {.state = state, .path = path, .norms = {0}};
  if (coupled && all.list.len > 1 && attempt_within(mem, milliseconds(50), find_norms, &j))
    FOR_EACH (norm, j.norms)
      add_shape(mem, &all, *norm);
  return all.list;
}

/* Shrinks the space to its greatest subspace S whose next values lie in shape·S. The result has a
 * row for each element of a basis, labelled with its next value divided by the shape. */
static span stable_part(arena *mem, polys *space, polys next, poly shape,
                        const substitution *path) {
  for (;; next = polys_substitute(mem, *space, path)) {
    span multiples = {0}, map = {0};
    FOR_EACH (p, *space)
      span_add_labelled(mem, &multiples, (labelled){poly_mul(mem, shape, *p), *p});
    polys excess = {0};
    for (size_t i = 0; i < next.len; i++) {
      labelled rest = span_reduce(mem, &multiples, (labelled){.vector = next.at[i]});
      PUSH(mem, excess, rest.vector);
      span_add_labelled(mem, &map, (labelled){space->at[i], poly_neg(mem, rest.label)});
    }
    size_t before = space->len;
    *space = kernel(mem, *space, excess);
    if (space->len == before)
      return map;
  }
}

static poly image_of(arena *mem, const span *map, poly p) {
  return poly_neg(mem, span_reduce(mem, map, (labelled){.vector = p}).label);
}

/* The characteristic polynomial is the product of the relative minimal polynomials of orbits. */
static polys rational_eigenvalues(arena *mem, const span *map, polys basis) {
  variable unknown = variable_fresh(mem, DOMAIN_REAL);
  shapes minimal = {.state = variables_set(mem, (variables){.at = &unknown, .len = 1})};
  shapes linear = {.state = minimal.state};
  span done = {0};
  FOR_EACH (start, basis) {
    span orbit = {0};
    labelled current = {span_remainder(mem, &done, *start), poly_integer(mem, 1)}, rest;
    while ((rest = span_add_labelled(mem, &orbit, current)).vector.len)
      current = (labelled){span_remainder(mem, &done, image_of(mem, map, current.vector)),
                           poly_mul(mem, current.label, poly_variable(mem, unknown))};
    add_shape(mem, &minimal, rest.label);
    FOR_EACH (row, orbit.rows)
      span_add(mem, &done, row->vector);
  }
  FOR_EACH (p, minimal.list) {
    polys factors = poly_factor(mem, *p);
    FOR_EACH (f, factors)
      if (poly_degree(*f) == 1)
        add_shape(mem, &linear, *f);
  }
  FOR_EACH (f, linear.list)
    *f = poly_solve(mem, *f, unknown);
  return linear.list;
}

static void split(arena *mem, const eigenspace *whole, polys next, poly shape,
                  const substitution *path, eigenspaces *parts) {
  arena *scratch = arena_open(mem);
  polys space = whole->basis;
  span map = stable_part(scratch, &space, next, shape, path);
  polys eigenvalues = rational_eigenvalues(scratch, &map, space);
  FOR_EACH (factor, eigenvalues) {
    if (!factor->len && !poly_is_constant(shape))
      continue;
    polys errors = {0};
    FOR_EACH (p, space)
      PUSH(scratch, errors,
           poly_sub(scratch, image_of(scratch, &map, *p), poly_mul(scratch, *factor, *p)));
    poly multiplier = poly_copy(mem, poly_mul(scratch, *factor, shape));
    PUSH(mem, *parts,
         (eigenspace){polys_copy(mem, kernel(scratch, space, errors)),
                      polys_join(mem, whole->multipliers, (polys){&multiplier, 1, 0})});
  }
  arena_close(scratch);
}

static int simplest_term_first(const void *a, const void *b) {
  return poly_order(&((const darboux_term *)a)->term, &((const darboux_term *)b)->term);
}

static darboux_terms without_products(arena *mem, darboux_terms all, size_t degree) {
  SORT(all, simplest_term_first);
  darboux_terms chosen = {0};
  polys products = {0};
  PUSH(mem, products, poly_integer(mem, 1));
  span known = span_of(mem, products);
  FOR_EACH (t, all) {
    if (!span_remainder(mem, &known, t->term).len)
      continue;
    PUSH(mem, chosen, *t);
    for (size_t i = 0; i < products.len; i++) {
      if (poly_degree(products.at[i]) + poly_degree(t->term) > degree)
        continue;
      poly product = poly_mul(mem, products.at[i], t->term);
      if (span_add(mem, &known, product))
        PUSH(mem, products, product);
    }
  }
  return chosen;
}

darboux_terms darboux_terms_of(arena *mem, variables state, path_maps paths, size_t degree,
                               bool coupled) {
  eigenspaces spaces = {0};
  PUSH(mem, spaces,
       (eigenspace){.basis = polys_of_monomials(mem, monomials_up_to(mem, state, degree))});
  PUSH(mem, spaces.at[0].basis, poly_integer(mem, 1));
  FOR_EACH (path, paths) {
    polys tried = shapes_of(mem, state, path, coupled);
    eigenspaces finer = {0};
    FOR_EACH (space, spaces) {
      polys next = polys_substitute(mem, space->basis, path);
      FOR_EACH (shape, tried)
        split(mem, space, next, *shape, path, &finer);
    }
    spaces = finer;
  }
  darboux_terms all = {0};
  FOR_EACH (space, spaces)
    FOR_EACH (p, space->basis)
      PUSH(mem, all, (darboux_term){poly_normal(mem, *p), space->multipliers});
  return without_products(mem, all, degree);
}
