#include "algebra/ideal/ideal.h"

#include "algebra/polynomial/span.h"

typedef struct {
  size_t generator;
  variable variable;
} definition;

/* The simplest generator that defines a removable variable, and the latest such variable. */
static definition find_definition(arena *mem, polys ideal, const table *removable) {
  definition best = {.generator = NONE, .variable = 0};
  for (size_t i = 0; i < ideal.len; i++) {
    work(mem, 1);
    if (best.variable && poly_order(&ideal.at[i], &ideal.at[best.generator]) >= 0)
      continue;
    FOR_EACH (s, ideal.at[i]) {
      variable v = s->monomial.degree == 1 ? s->monomial.few[0] : 0;
      if (v && set_has(removable, v) && poly_defines(ideal.at[i], v)) {
        best = (definition){i, v};
        break;
      }
    }
  }
  return best;
}

polys ideal_substitute(arena *mem, polys ideal, variables removable, substitution *solved) {
  table set = variables_set(mem, removable);
  polys rest = {0}, values = {0};
  variables defined = {0};
  FOR_EACH (p, ideal)
    if (p->len)
      PUSH(mem, rest, *p);
  for (definition d; (d = find_definition(mem, rest, &set)).variable;) {
    poly value = poly_solve(mem, rest.at[d.generator], d.variable);
    size_t kept = 0;
    for (size_t i = 0; i < rest.len; i++) {
      poly p = i == d.generator ? (poly){0} : poly_replace(mem, rest.at[i], d.variable, value);
      if (p.len)
        rest.at[kept++] = p;
    }
    rest.len = kept;
    PUSH(mem, defined, d.variable);
    PUSH(mem, values, value);
  }
  for (size_t i = defined.len; solved && i-- > 0;)
    substitution_set(mem, solved, defined.at[i], poly_substitute(mem, values.at[i], solved));
  return rest;
}

quotient quotient_of(arena *mem, polys ideal, variables removable, variables eliminated) {
  quotient q = {0};
  q.basis =
      groebner_eliminating(mem, ideal_substitute(mem, ideal, removable, &q.solved), eliminated);
  return q;
}

quotient quotient_plain(arena *mem, polys ideal) {
  return quotient_of(mem, ideal, polys_variables(mem, ideal), (variables){0});
}

poly quotient_reduce(arena *mem, const quotient *q, poly p) {
  return groebner_reduce(mem, q->basis, poly_substitute(mem, p, &q->solved));
}

polys quotient_reduce_all(arena *mem, const quotient *q, polys list) {
  return groebner_reduce_all(mem, q->basis, polys_substitute(mem, list, &q->solved));
}

/* Marks the generators that are linked to a removed variable through shared variables. */
static bool *mark_linked(arena *mem, polys ideal, variables removed) {
  bool *linked = NEW_ARRAY(mem, bool, ideal.len);
  variable_set reached = {.seen = variables_set(mem, removed)};
  for (bool grew = true; grew;) {
    grew = false;
    for (size_t i = 0; i < ideal.len; i++) {
      work(mem, ideal.at[i].len);
      if (!linked[i] && poly_meets(ideal.at[i], &reached.seen)) {
        poly_gather(mem, &reached, ideal.at[i]);
        linked[i] = grew = true;
      }
    }
  }
  return linked;
}

polys ideal_eliminate(arena *mem, polys ideal, variables removed) {
  arena *scratch = arena_open(mem);
  polys rest = ideal_substitute(scratch, ideal, removed, NULL), involved = {0}, result = {0};
  const bool *linked = mark_linked(scratch, rest, removed);
  for (size_t i = 0; i < rest.len; i++) {
    if (linked[i])
      PUSH(scratch, involved, rest.at[i]);
    else
      PUSH(mem, result, poly_copy(mem, rest.at[i]));
  }
  if (involved.len) {
    const groebner *g = groebner_eliminating(scratch, involved, removed);
    APPEND(mem, result, groebner_polys_without(mem, g, removed));
  }
  arena_close(scratch);
  return result;
}

static polys intersect_by_elimination(arena *mem, polys a, polys b) {
  variables t = variables_fresh(mem, DOMAIN_REAL, 1);
  poly in_a = poly_variable(mem, t.at[0]), in_b = poly_shift(mem, in_a, rational_of(-1));
  polys both = {0};
  FOR_EACH (p, a)
    PUSH(mem, both, poly_mul(mem, in_a, *p));
  FOR_EACH (p, b)
    PUSH(mem, both, poly_mul(mem, in_b, *p));
  return groebner_polys_without(mem, groebner_eliminating(mem, both, t), t);
}

/* What the two ideals share is set aside first; where it defines a variable, that variable stays
 * out of the elimination. */
static polys intersect(arena *mem, polys a, polys b) {
  groebner *in_a = groebner_graded(mem, a), *in_b = groebner_graded(mem, b);
  if (groebner_contains_all(mem, in_a, b))
    return b;
  if (groebner_contains_all(mem, in_b, a))
    return a;
  polys basis = groebner_polys(mem, in_a);
  polys shared = kernel(mem, basis, groebner_reduce_all(mem, in_b, basis));
  variables all = polys_variables(mem, shared);
  substitution solved = {0};
  ideal_substitute(mem, shared, all, &solved);
  polys result = {0};
  FOR_EACH (v, all) {
    const poly *value = substitution_get(&solved, *v);
    if (value)
      PUSH(mem, result, poly_sub(mem, poly_variable(mem, *v), *value));
  }
  a = echelon_basis(mem, polys_substitute(mem, basis, &solved));
  b = echelon_basis(mem, polys_substitute(mem, groebner_polys(mem, in_b), &solved));
  APPEND(mem, result, intersect_by_elimination(mem, a, b));
  return result;
}

polys ideal_intersect(arena *mem, polys a, polys b) {
  arena *scratch = arena_open(mem);
  polys result = polys_copy(mem, intersect(scratch, a, b));
  arena_close(scratch);
  return result;
}

polys ideal_saturate(arena *mem, polys ideal, poly by) {
  variables inverse = variables_fresh(mem, DOMAIN_REAL, 1);
  polys extended = {0};
  APPEND(mem, extended, ideal);
  poly product = poly_mul(mem, by, poly_variable(mem, inverse.at[0]));
  PUSH(mem, extended, poly_shift(mem, product, rational_of(-1)));
  return ideal_eliminate(mem, extended, inverse);
}

polys ideal_of_graph(arena *mem, variables names, polys images) {
  polys graph = {0};
  for (size_t i = 0; i < names.len; i++)
    PUSH(mem, graph, poly_sub(mem, poly_variable(mem, names.at[i]), images.at[i]));
  return graph;
}

polys ideal_inverse_image(arena *mem, polys ideal, variables names, polys images) {
  variables old = polys_variables(mem, polys_join(mem, ideal, images));
  return ideal_eliminate(mem, polys_join(mem, ideal_of_graph(mem, names, images), ideal), old);
}

bool ideal_includes(arena *mem, polys larger_ideal, polys smaller_ideal) {
  if (!smaller_ideal.len)
    return true;
  arena *scratch = arena_open(mem);
  bool includes =
      groebner_contains_all(scratch, groebner_graded(scratch, larger_ideal), smaller_ideal);
  arena_close(scratch);
  return includes;
}

bool ideal_equal(arena *mem, polys a, polys b) {
  return ideal_includes(mem, a, b) && ideal_includes(mem, b, a);
}

/* Replaces variables by the linear generators that define them, and interreduces linearly. */
static polys tidy_linearly(arena *mem, polys ideal) {
  for (size_t known = 0;;) {
    ideal = echelon_basis(mem, ideal);
    if (ideal.len && poly_is_constant(ideal.at[0]))
      return (polys){.at = ideal.at, .len = 1};
    substitution solved = {0};
    size_t linear = 0;
    for (; linear < ideal.len && poly_degree(ideal.at[linear]) == 1; linear++) {
      variable v = ideal.at[linear].at[0].monomial.few[0];
      substitution_set(mem, &solved, v, poly_solve(mem, ideal.at[linear], v));
    }
    if (linear == known)
      return ideal;
    known = linear;
    for (size_t i = linear; i < ideal.len; i++)
      ideal.at[i] = poly_substitute(mem, ideal.at[i], &solved);
  }
}

static size_t summand_count(polys ideal) {
  size_t count = 0;
  FOR_EACH (p, ideal)
    count += p->len;
  return count;
}

/* Keeps, from simple to complex, each generator that the kept ones do not plainly imply. Within a
 * degree, linear algebra on normal forms stands in for a new basis. */
static void drop_implied(arena *mem, void *data) {
  polys *ideal = data, candidates = polys_join(mem, *ideal, (polys){0}), kept = {0};
  SORT(candidates, poly_order);
  for (size_t i = 0; i < candidates.len;) {
    size_t degree = poly_degree(candidates.at[i]);
    arena *scratch = arena_open(mem);
    groebner *implied = groebner_truncated(scratch, kept, degree + 1);
    for (span seen = {0}; i < candidates.len && poly_degree(candidates.at[i]) == degree; i++)
      if (span_add(scratch, &seen, groebner_reduce(scratch, implied, candidates.at[i])))
        PUSH(mem, kept, candidates.at[i]);
    arena_close(scratch);
  }
  *ideal = kept;
}

/* A graded basis has the generators of lowest degree. */
static void use_graded_basis(arena *mem, void *data) {
  polys *ideal = data, basis = groebner_polys(mem, groebner_graded(mem, *ideal));
  drop_implied(mem, &basis);
  if (basis.len < ideal->len || summand_count(basis) < summand_count(*ideal))
    *ideal = basis;
}

/* Whether the generator defines a variable that no earlier one mentions. */
static bool defines_own_variable(arena *mem, polys ideal, size_t place) {
  FOR_EACH (s, ideal.at[place]) {
    bool is_own = s->monomial.degree == 1 && poly_defines(ideal.at[place], s->monomial.few[0]);
    for (size_t i = 0; is_own && i < place; i++) {
      work(mem, ideal.at[i].len);
      is_own = !poly_mentions(ideal.at[i], s->monomial.few[0]);
    }
    if (is_own)
      return true;
  }
  return false;
}

/* Then it is the graph of a map, and no generator follows from the others. */
static bool is_triangular(arena *mem, polys ideal) {
  for (size_t i = 0; i < ideal.len; i++)
    if (!defines_own_variable(mem, ideal, i))
      return false;
  return true;
}

polys ideal_tidy(arena *mem, polys ideal) {
  enum { TICKS_PER_SUMMAND = 20000, MOST_FOR_A_GRAPH = 200 };
  ideal = tidy_linearly(mem, ideal);
  if (polys_degree(ideal) <= 1 || ideal.len == 1)
    return ideal;
  bool is_graph = is_triangular(mem, ideal);
  size_t size = is_graph ? smaller(summand_count(ideal), MOST_FOR_A_GRAPH) : summand_count(ideal);
  uint64_t ticks = milliseconds(20) + TICKS_PER_SUMMAND * size;
  if (!is_graph)
    attempt_within(mem, ticks, drop_implied, &ideal);
  attempt_within(mem, ticks / 4, use_graded_basis, &ideal);
  return ideal;
}
