#include "solver/summary/periods.h"

#include "lirr/formula/simplify.h"
#include "lirr/hull.h"

typedef struct {
  poly term;
  rational modulus;
} residue_test;
typedef VECTOR(residue_test) residue_tests;

/* A test of `term mod m` is a divisibility, or else a comparison of term - m * quotient. */
static bool read_test(arena *mem, const formula *literal, const table *pre, const table *changes,
                      residue_test *test) {
  poly all = poly_select(mem, poly_without_constant(literal->poly), is_without_set, changes, true);
  poly term = poly_select(mem, all, is_over_set, pre, true), rest = poly_sub(mem, all, term);
  bool divides = literal->kind == FORMULA_DIVISIBLE || literal->kind == FORMULA_INDIVISIBLE;
  if (poly_degree(term) != 1 || !poly_is_integer(all) || rest.len != (divides ? 0 : 1))
    return false;
  *test = (residue_test){poly_normal(mem, term),
                         divides ? literal->modulus : rational_abs(mem, rest.at[0].coefficient)};
  return !rational_is_one(test->modulus);
}

/* Each term once, with a common multiple of its moduli. */
static residue_tests tests_in(arena *mem, const formula *steps, variables pre, variables changes) {
  table pre_set = variables_set(mem, pre), change_set = variables_set(mem, changes);
  formulas literals = formula_literals(mem, steps);
  residue_tests tests = {0};
  FOR_EACH (literal, literals) {
    residue_test test;
    if (!read_test(mem, *literal, &pre_set, &change_set, &test))
      continue;
    size_t i = 0;
    while (i < tests.len && !poly_equal(tests.at[i].term, test.term))
      i++;
    if (i == tests.len)
      PUSH(mem, tests, test);
    tests.at[i].modulus = rational_lcm(mem, tests.at[i].modulus, test.modulus);
  }
  return tests;
}

/* The greatest value of v or -v. False if there is none. */
static bool maximum(arena *mem, const polyhedron *p, variable v, slong sign, rational *found) {
  table only = variables_set(mem, (variables){.at = &v, .len = 1});
  polyhedron range = polyhedron_project(mem, p, is_over_set, &only);
  polys limits_of_v = polys_join(mem, range.zeros, range.nonnegatives);
  for (size_t i = 0; i < limits_of_v.len; i++) {
    poly limit = limits_of_v.at[i];
    if (poly_degree(limit) != 1 ||
        (i >= range.zeros.len && rational_sign(limit.at[0].coefficient) == sign))
      continue;
    *found = rational_mul(mem, rational_of(sign), poly_constant_part(poly_solve(mem, limit, v)));
    return true;
  }
  return false;
}

static const formula *has_residue(arena *mem, residue_test test, size_t r) {
  return formula_divisible(mem, poly_shift(mem, test.term, rational_of(-(slong)r)), test.modulus);
}

/* An iteration adds `stride` to the test's term, and at most the weight of its residue to `total`.
 */
typedef struct {
  residue_test test;
  rational stride;
  poly total; /* a variable of the pre-state, or its negation */
  rationals weights;
} cycle;
typedef VECTOR(cycle) cycles;

static void add_cycles(arena *mem, const formula *steps, variables pre, variables changes, cycle c,
                       cycles *all) {
  VECTOR(polyhedron) cases = {0};
  for (size_t r = 0; r < (size_t)c.test.modulus.num; r++)
    PUSH(mem, cases,
         formula_hull(mem, formula_and(mem, steps, has_residue(mem, c.test, r)), changes));
  for (size_t i = 0; i < pre.len; i++)
    for (slong sign = -1; sign <= 1; sign += 2) {
      c.total = poly_scale(mem, poly_variable(mem, pre.at[i]), rational_of(sign));
      c.weights = (rationals){0};
      bool varies = false;
      for (rational weight; c.weights.len < cases.len &&
                            maximum(mem, &cases.at[c.weights.len], changes.at[i], sign, &weight);) {
        PUSH(mem, c.weights, weight);
        varies |= !rational_equal(weight, c.weights.at[0]);
      }
      if (varies && c.weights.len == cases.len)
        PUSH(mem, *all, c);
    }
}

static cycles cycles_of(arena *mem, const relation *body) {
  /* A longer period gives no bound. */
  enum { LONGEST_PERIOD = 128 };
  increments in = relation_increments(mem, body);
  variables pre = in.pre, changes = in.changes;
  const formula *steps = formula_simplify(mem, in.steps, variables_join(mem, pre, changes));
  residue_tests tests = tests_in(mem, steps, pre, changes);
  substitution change_of = substitution_renaming(mem, pre, changes);
  cycles all = {0};
  FOR_EACH (test, tests) {
    if (rational_compare(test->modulus, rational_of(LONGEST_PERIOD)) > 0)
      continue;
    span fixed = span_of(mem, formula_hull(mem, steps, changes).zeros);
    poly change = span_remainder(mem, &fixed, poly_substitute(mem, test->term, &change_of));
    if (change.len && poly_is_constant(change) && poly_is_integer(change))
      add_cycles(mem, steps, pre, changes,
                 (cycle){.test = *test, .stride = poly_constant_part(change)}, &all);
  }
  return all;
}

static rational greater(rational a, rational b) { return rational_compare(a, b) > 0 ? a : b; }

static size_t next_residue(arena *mem, const cycle *c, size_t r) {
  return (size_t)rational_mod(mem, rational_add(mem, rational_of((slong)r), c->stride),
                              c->test.modulus)
      .num;
}

/* The most that a whole period adds to the total, for each of its iterations. */
static rational mean_of(arena *mem, const cycle *c) {
  rational most = rational_of(0);
  for (size_t start = 0; start < c->weights.len; start++) {
    rational sum = rational_of(0);
    for (size_t i = 0, r = start; i < c->weights.len; i++, r = next_residue(mem, c, r))
      sum = rational_add(mem, sum, c->weights.at[r]);
    most = start ? greater(most, sum) : sum;
  }
  return rational_div(mem, most, c->test.modulus);
}

/* By residue: how far the total can be ahead of the mean. */
typedef struct {
  bool is_reached;
  rational lead;
} standing;

/* Whole periods add nothing to the lead, so one is enough. */
static void follow(arena *mem, const cycle *c, rational mean, size_t r, rational lead,
                   standing *best) {
  for (size_t i = 0; i < c->weights.len; i++, r = next_residue(mem, c, r)) {
    best[r] = (standing){.is_reached = true,
                         .lead = best[r].is_reached ? greater(best[r].lead, lead) : lead};
    lead = rational_add(mem, lead, rational_sub(mem, c->weights.at[r], mean));
  }
}

/* Some residue must be reached. */
static rational greatest_lead(const cycle *c, const standing *best) {
  standing most = {0};
  for (size_t r = 0; r < c->weights.len; r++)
    if (best[r].is_reached && (!most.is_reached || rational_compare(best[r].lead, most.lead) > 0))
      most = best[r];
  return most.lead;
}

polys periodic_bounds(arena *mem, const relation *body, poly counter) {
  substitution later = substitution_renaming(mem, variables_numeric(mem, body->pre),
                                             variables_numeric(mem, body->post));
  cycles all = cycles_of(mem, body);
  polys bounds = {0};
  FOR_EACH (c, all) {
    rational mean = mean_of(mem, c);
    standing *best = NEW_ARRAY(mem, standing, c->weights.len);
    for (size_t r = 0; r < c->weights.len; r++)
      follow(mem, c, mean, r, rational_of(0), best);
    poly most =
        poly_shift(mem, poly_add_scaled(mem, c->total, mean, counter), greatest_lead(c, best));
    PUSH(mem, bounds, poly_sub(mem, most, poly_substitute(mem, c->total, &later)));
  }
  return bounds;
}

static const formula *at_most(arena *mem, poly p, rational bound) {
  return formula_nonnegative(mem, poly_shift(mem, poly_neg(mem, p), bound));
}

periodic_invariant periodic_invariant_from(arena *mem, const relation *body,
                                           tuples_of_numbers starts) {
  cycles all = starts.len ? cycles_of(mem, body) : (cycles){0};
  periodic_invariant found = {0};
  FOR_EACH (c, all) {
    rational mean = mean_of(mem, c), rate = rational_div(mem, mean, c->stride);
    poly lead = poly_add_scaled(mem, c->total, rational_neg(mem, rate), c->test.term);
    standing *best = NEW_ARRAY(mem, standing, c->weights.len);
    point x = {0};
    FOR_EACH (start, starts) {
      point_write(mem, &x, body->pre, *start);
      rational r = rational_mod(mem, poly_evaluate(mem, c->test.term, &x), c->test.modulus);
      follow(mem, c, mean, (size_t)r.num, poly_evaluate(mem, lead, &x), best);
    }
    PUSH(mem, found.overall, at_most(mem, lead, greatest_lead(c, best)));
    for (size_t r = 0; r < c->weights.len; r++)
      PUSH(mem, found.by_residue,
           formula_implies(mem, has_residue(mem, c->test, r),
                           best[r].is_reached ? at_most(mem, lead, best[r].lead)
                                              : formula_constant(false)));
  }
  return found;
}
