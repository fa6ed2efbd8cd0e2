#include "lirr/polyhedra/polyhedron.h"

#include "lirr/polyhedra/duality.h"
#include "lirr/simplex/simplex.h"

polyhedron polyhedron_empty(arena *mem) {
  polyhedron p = {0};
  PUSH(mem, p.zeros, poly_integer(mem, 1));
  return p;
}

bool polyhedron_is_empty(const polyhedron *p) {
  FOR_EACH (z, p->zeros)
    if (z->len && poly_is_constant(*z))
      return true;
  return false;
}

polyhedron polyhedron_copy(arena *mem, const polyhedron *p) {
  return (polyhedron){polys_copy(mem, p->zeros), polys_copy(mem, p->nonnegatives)};
}

polyhedron polyhedron_of_cube(arena *mem, formulas cube) {
  polyhedron p = {formulas_polys(mem, cube, FORMULA_ZERO),
                  formulas_polys(mem, cube, FORMULA_NONNEGATIVE)};
  APPEND(mem, p.nonnegatives, formulas_polys(mem, cube, FORMULA_POSITIVE));
  return cube.len == 1 && formula_is_false(cube.at[0]) ? polyhedron_empty(mem) : p;
}

const formula *polyhedron_formula(arena *mem, const polyhedron *p) {
  formulas parts = {0};
  FOR_EACH (z, p->zeros)
    PUSH(mem, parts, formula_zero(mem, *z));
  FOR_EACH (q, p->nonnegatives)
    PUSH(mem, parts, formula_nonnegative(mem, *q));
  return formula_all(mem, parts);
}

static bool require(arena *mem, simplex *s, poly p, bool strict, size_t reason) {
  if (poly_is_constant(p))
    return rational_sign(poly_constant_part(p)) >= strict;
  return simplex_assert(s, simplex_bound_for(mem, s, p, strict), reason);
}

static bool require_all(arena *mem, simplex *s, polys nonnegatives) {
  FOR_EACH (q, nonnegatives)
    if (!require(mem, s, *q, false, NONE))
      return false;
  return true;
}

/* Reduces the inequalities by the zeros, which then constrain nothing else, and drops repeats. */
static polyhedron reduce(arena *mem, const polyhedron *p) {
  polyhedron result = {.zeros = echelon_basis(mem, p->zeros)};
  span zeros = span_of(mem, result.zeros);
  table seen = {0};
  FOR_EACH (q, p->nonnegatives) {
    poly reduced = poly_primitive(mem, span_remainder(mem, &zeros, *q));
    if (poly_is_constant(reduced) && rational_sign(poly_constant_part(reduced)) < 0)
      return polyhedron_empty(mem);
    if (poly_is_constant(reduced) || poly_index(&seen, reduced) != NONE)
      continue;
    poly_set_index(mem, &seen, reduced, 0);
    PUSH(mem, result.nonnegatives, reduced);
  }
  return polyhedron_is_empty(&result) ? polyhedron_empty(mem) : result;
}

/* If the inequalities cannot all be strict, those in the conflict are tight. */
polyhedron polyhedron_expose(arena *mem, const polyhedron *p) {
  polyhedron result = reduce(mem, p);
  polys open = result.nonnegatives;
  if (open.len < 2)
    return result;
  arena *scratch = arena_open(mem);
  simplex *s = simplex_new(scratch);
  bool *tight = NEW_ARRAY(scratch, bool, open.len);
  if (!require_all(scratch, s, open) || !simplex_check(s)) {
    arena_close(scratch);
    return polyhedron_empty(mem);
  }
  size_t known = result.zeros.len;
  bound *strict = NEW_ARRAY(scratch, bound, open.len);
  for (size_t i = 0; i < open.len; i++)
    strict[i] = simplex_bound_for(scratch, s, open.at[i], true);
  for (size_t mark = simplex_mark(s);; simplex_restore(s, mark)) {
    size_t i = 0;
    while (i < open.len && (tight[i] || simplex_assert(s, strict[i], i)))
      i++;
    if (i == open.len && simplex_check(s))
      break;
    farkas_terms conflict = simplex_conflict(s);
    FOR_EACH (t, conflict)
      if (t->reason != NONE) {
        tight[t->reason] = true;
        PUSH(mem, result.zeros, open.at[t->reason]);
      }
  }
  arena_close(scratch);
  return result.zeros.len > known ? reduce(mem, &result) : result;
}

static int by_complexity(const void *a, const void *b) { return poly_order(b, a); }

/* Drops, from complex to simple, each inequality that the remaining ones imply. */
static polys prune(arena *mem, polys given) {
  arena *scratch = arena_open(mem);
  polys all = polys_join(scratch, given, (polys){0}), kept = {0};
  SORT(all, by_complexity);
  simplex *s = simplex_new(scratch);
  bound *bounds = NEW_ARRAY(scratch, bound, all.len);
  size_t *marks = NEW_ARRAY(scratch, size_t, all.len);
  indices needed = {0};
  for (size_t i = all.len; i-- > 0;) {
    marks[i] = simplex_mark(s);
    simplex_assert(s, bounds[i] = simplex_bound_for(scratch, s, all.at[i], false), i);
  }
  for (size_t i = 0; i < all.len; i++) {
    simplex_restore(s, marks[i]);
    FOR_EACH (j, needed)
      simplex_assert(s, bounds[*j], *j);
    bound outside = {.column = bounds[i].column,
                     .upper = !bounds[i].upper,
                     .offset = bounds[i].upper ? 1 : -1,
                     .value = bounds[i].value};
    if (simplex_assert(s, outside, i) && simplex_check(s))
      PUSH(scratch, needed, i);
  }
  while (needed.len)
    PUSH(mem, kept, all.at[needed.at[--needed.len]]);
  arena_close(scratch);
  return kept;
}

polyhedron polyhedron_minimize(arena *mem, const polyhedron *p) {
  polyhedron result = polyhedron_expose(mem, p);
  if (result.nonnegatives.len > 1)
    result.nonnegatives = prune(mem, result.nonnegatives);
  return result;
}

bool polyhedron_implies(arena *mem, const polyhedron *p, poly q) {
  arena *scratch = arena_open(mem);
  simplex *s = simplex_new(scratch);
  bool open = require(scratch, s, poly_neg(scratch, q), true, NONE) &&
              require_all(scratch, s, p->nonnegatives);
  FOR_EACH (z, p->zeros)
    open = open && require(scratch, s, *z, false, NONE) &&
           require(scratch, s, poly_neg(scratch, *z), false, NONE);
  open = open && simplex_check(s);
  arena_close(scratch);
  return !open;
}

static polys eliminate(arena *mem, polys nonnegatives, const monomial *m) {
  polys result = {0}, sides[2] = {{0}};
  FOR_EACH (q, nonnegatives) {
    rational c = poly_coefficient(*q, m);
    if (rational_is_zero(c))
      PUSH(mem, result, *q);
    else
      PUSH(mem, sides[rational_sign(c) > 0],
           poly_scale(mem, *q, rational_inverse(mem, rational_abs(mem, c))));
  }
  FOR_EACH (below, sides[0])
    FOR_EACH (above, sides[1])
      PUSH(mem, result, poly_add(mem, *below, *above));
  return result;
}

/* The dimension to remove whose elimination adds the fewest inequalities, or NULL. */
static const monomial *cheapest(arena *mem, polys nonnegatives, monomial_test *kept,
                                const void *data) {
  monomials all = polys_monomials(mem, nonnegatives);
  const monomial *best = NULL;
  long best_growth = 0;
  FOR_EACH (m, all) {
    if (kept(m, data))
      continue;
    long counts[3] = {0};
    work(mem, nonnegatives.len);
    FOR_EACH (q, nonnegatives)
      counts[1 + rational_sign(poly_coefficient(*q, m))]++;
    long growth = counts[0] * counts[2] - counts[0] - counts[2];
    if (!best || growth < best_growth) {
      best = m;
      best_growth = growth;
    }
  }
  return best;
}

static polyhedron project(arena *mem, const polyhedron *p, monomial_test *kept, const void *data) {
  span pivots = {0};
  polyhedron result = {0};
  FOR_EACH (z, p->zeros) {
    labelled rest =
        span_add_labelled(mem, &pivots, (labelled){poly_select(mem, *z, kept, data, false), *z});
    if (!rest.vector.len)
      PUSH(mem, result.zeros, rest.label);
  }
  FOR_EACH (q, p->nonnegatives)
    PUSH(mem, result.nonnegatives,
         span_reduce(mem, &pivots, (labelled){poly_select(mem, *q, kept, data, false), *q}).label);
  result = reduce(mem, &result);
  for (const monomial *m; (m = cheapest(mem, result.nonnegatives, kept, data));) {
    size_t before = result.nonnegatives.len;
    result.nonnegatives = eliminate(mem, result.nonnegatives, m);
    result = reduce(mem, &result);
    if (result.nonnegatives.len > before)
      result.nonnegatives = prune(mem, result.nonnegatives);
  }
  return polyhedron_minimize(mem, &result);
}

polyhedron polyhedron_project(arena *mem, const polyhedron *p, monomial_test *kept,
                              const void *data) {
  arena *scratch = arena_open(mem);
  polyhedron result = polyhedron_expose(scratch, p);
  if (!polyhedron_is_empty(&result))
    result = project(scratch, &result, kept, data);
  result = polyhedron_copy(mem, &result);
  arena_close(scratch);
  return result;
}

static bool lacks_variable(const monomial *m, const void *v) {
  return !monomial_exponent(m, *(const variable *)v);
}

static void add_weighted(arena *mem, polyhedron *sum, const polyhedron *p, poly weight) {
  FOR_EACH (z, p->zeros)
    PUSH(mem, sum->zeros, poly_mul(mem, weight, *z));
  FOR_EACH (q, p->nonnegatives)
    PUSH(mem, sum->nonnegatives, poly_mul(mem, weight, *q));
  PUSH(mem, sum->nonnegatives, weight);
}

polyhedron polyhedron_mix(arena *mem, const polyhedron *a, const polyhedron *b, variable t) {
  polyhedron mixed = {0};
  add_weighted(mem, &mixed, a, poly_variable(mem, t));
  add_weighted(mem, &mixed, b, poly_sub(mem, poly_integer(mem, 1), poly_variable(mem, t)));
  return mixed;
}

typedef struct {
  polyhedron parts[2], hull;
} joining;

static void join_by_vertices(arena *mem, void *data) {
  /* Effort only: past this, the join is computed by projection. */
  enum { MOST_FACES = 1500 };
  joining *j = data;
  polys all = {0};
  for (int i = 0; i < 2; i++)
    APPEND(mem, all, polys_join(mem, j->parts[i].zeros, j->parts[i].nonnegatives));
  monomials dimensions = polys_monomials(mem, all);
  polyhedron vertices = {0};
  for (int i = 0; i < 2; i++) {
    poly one = poly_integer(mem, 1);
    polyhedron constraints = {j->parts[i].zeros, polys_join(mem, (polys){.at = &one, .len = 1},
                                                            j->parts[i].nonnegatives)};
    polyhedron own = cone_dual(mem, &constraints, dimensions, MOST_FACES);
    APPEND(mem, vertices.zeros, own.zeros);
    APPEND(mem, vertices.nonnegatives, own.nonnegatives);
  }
  polyhedron facets = cone_dual(mem, &vertices, dimensions, MOST_FACES);
  j->hull = reduce(mem, &facets);
}

/* Boxes have too many vertices, and are left to elimination. */
polyhedron polyhedron_join(arena *mem, const polyhedron *a, const polyhedron *b) {
  if (polyhedron_is_empty(a) || polyhedron_is_empty(b))
    return polyhedron_is_empty(a) ? *b : *a;
  arena *scratch = arena_open(mem);
  joining j = {.parts = {*a, *b}};
  if (!attempt_within(scratch, UINT64_MAX, join_by_vertices, &j)) {
    variable t = variable_fresh(scratch, DOMAIN_REAL);
    polyhedron mixed = polyhedron_mix(scratch, a, b, t);
    j.hull = polyhedron_project(scratch, &mixed, lacks_variable, &t);
  }
  polyhedron hull = polyhedron_copy(mem, &j.hull);
  arena_close(scratch);
  return hull;
}
