#include "algebra/polynomial/owned.h"
#include "algebra/polynomial/span.h"
#include "algebra/solvable/closure.h"
#include "algebra/solvable/reflection.h"
#include "tests/check.h"

typedef struct {
  transition_ideal t;
  polys next;
} loop;

static loop loop_of(arena *mem, variables pre, polys next) {
  loop l = {{.pre = pre, .post = variables_like(mem, pre), .ideal = {0}}, next};
  l.t.ideal = ideal_of_graph(mem, l.t.post, next);
  return l;
}

/* A block of one or two variables, then perhaps one that depends on it polynomially. */
static loop random_solvable_loop(arena *mem, uint64_t *seed) {
  size_t block = 1 + random_below(seed, 2);
  variables pre = variables_fresh(mem, DOMAIN_REAL, block + (block == 1 || !random_below(seed, 3)));
  polys next = {0};
  for (size_t i = 0; i < pre.len; i++) {
    poly value = random_poly(mem, seed, (variables){.at = pre.at, .len = i < block ? 0 : block},
                             3 - block, 2);
    for (size_t j = i < block ? 0 : i; j < larger(block, i + 1); j++)
      value = poly_add_scaled(mem, value, rational_of(random_between(seed, -1, block == 1 ? 4 : 2)),
                              poly_variable(mem, pre.at[j]));
    PUSH(mem, next, value);
  }
  return loop_of(mem, pre, next);
}

/* A start state as X, and the state after some steps as X'. */
static point random_run(arena *mem, uint64_t *seed, const loop *l, size_t steps) {
  point start = random_point(mem, seed, l->t.pre, 1000), now = {0};
  point_write(mem, &now, l->t.pre, point_read(mem, &start, l->t.pre));
  for (rational *values = NEW_ARRAY(mem, rational, l->next.len); steps--;) {
    for (size_t i = 0; i < l->next.len; i++)
      values[i] = poly_evaluate(mem, l->next.at[i], &now);
    point_write(mem, &now, l->t.pre, values);
  }
  point_write(mem, &start, l->t.post, point_read(mem, &now, l->t.pre));
  return start;
}

static transition_ideal summary_of(arena *mem, const transition_ideal *t, size_t degree) {
  reflection r = reflection_of(mem, t, degree, true);
  transition_ideal closed = transition_closure(mem, &r.core, 0);
  return transition_image(mem, &closed, r.core_simulation, t);
}

static void check_on_runs(arena *mem, uint64_t *seed, const loop *l, polys ideal, size_t longest) {
  for (size_t steps = 0; steps <= longest; steps++) {
    point x = random_run(mem, seed, l, steps);
    FOR_EACH (p, ideal)
      CHECK(mem, rational_is_zero(poly_evaluate(mem, *p, &x)));
  }
}

/* The summary vanishes on runs, so it has every relation up to a degree if the monomials have the
 * same rank modulo it as they have on runs. */
static void summary_is_exact(arena *mem, uint64_t *seed) {
  loop l = random_solvable_loop(mem, seed);
  polys ideal = summary_of(mem, &l.t, 1).ideal;
  check_on_runs(mem, seed, &l, ideal, 9);
  polys columns = polys_of_monomials(
      mem, monomials_up_to(mem, variables_join(mem, l.t.pre, l.t.post), l.t.pre.len == 2 ? 4 : 3));
  PUSH(mem, columns, poly_integer(mem, 1));
  nmod_mat_struct *values = owned_nmod_mat(mem, 6 * columns.len, columns.len, 1000000007);
  for (size_t i = 0; i < 6 * columns.len; i++) {
    point x = random_run(mem, seed, &l, i % 2 ? i / 2 % 4 : random_below(seed, 30));
    for (size_t j = 0; j < columns.len; j++) {
      rational value = poly_evaluate(mem, columns.at[j], &x);
      nmod_mat_entry(values, i, j) = fmpz_fdiv_ui(&value.num, values->mod.n);
    }
  }
  CHECK(mem,
        (size_t)nmod_mat_rank(values) ==
            echelon_basis(mem, groebner_reduce_all(mem, groebner_graded(mem, ideal), columns)).len);
}

/* Two updates share a term that is not solvable, and their difference is. */
static loop random_loop(arena *mem, uint64_t *seed) {
  variables pre = variables_fresh(mem, DOMAIN_REAL, 3);
  poly noise = random_poly(mem, seed, pre, 2, 2);
  polys next = {0};
  for (size_t i = 0; i < pre.len; i++) {
    poly own =
        poly_shift(mem, poly_variable(mem, pre.at[i]), rational_of(random_between(seed, -2, 2)));
    PUSH(mem, next, poly_add(mem, own, i < 2 ? noise : random_poly(mem, seed, pre, 1, 1)));
  }
  return loop_of(mem, pre, next);
}

static void summary_obeys_the_laws(arena *mem, uint64_t *seed) {
  loop l = random_loop(mem, seed);
  transition_ideal star = summary_of(mem, &l.t, 1), twice = transition_compose(mem, &l.t, &l.t);
  polys one_more = transition_compose(mem, &star, &l.t).ideal;
  check_on_runs(mem, seed, &l, star.ideal, 6);
  CHECK(mem, ideal_includes(mem, transition_identity(mem, &l.t).ideal, star.ideal)); /* reflexive */
  CHECK(mem, ideal_includes(mem, l.t.ideal, star.ideal));                            /* extensive */
  CHECK(mem, ideal_includes(mem, one_more, star.ideal));                             /* inductive */
  CHECK(mem, ideal_includes(mem, summary_of(mem, &twice, 1).ideal, star.ideal));     /* unrolling */
}

static bool is_transitive(arena *mem, const loop *l) {
  transition_ideal star = summary_of(mem, &l->t, 1);
  return ideal_equal(mem, transition_compose(mem, &star, &star).ideal, star.ideal);
}

static void summary_with_a_counter_is_transitive(arena *mem, uint64_t *seed) {
  variables pre = variables_fresh(mem, DOMAIN_REAL, 3);
  polys next = {0};
  for (size_t i = 0; i < pre.len; i++) {
    poly step = i ? random_poly(mem, seed, (variables){.at = pre.at, .len = i}, 2, 3)
                  : poly_integer(mem, 1);
    PUSH(mem, next, poly_add(mem, poly_variable(mem, pre.at[i]), step));
  }
  loop l = loop_of(mem, pre, next);
  CHECK(mem, is_transitive(mem, &l));
}

/* The summary of x' = 2x, y' = 4y is x²y' = x'²y. It relates every state to the origin, and the
 * origin to every state. */
static void summary_need_not_be_transitive(arena *mem, uint64_t *seed) {
  (void)seed;
  variables pre = variables_fresh(mem, DOMAIN_REAL, 2);
  polys next = {0};
  for (size_t i = 0; i < pre.len; i++)
    PUSH(mem, next, poly_summand(mem, rational_of(2 << i), monomial_of(pre.at[i])));
  loop l = loop_of(mem, pre, next);
  CHECK(mem, !is_transitive(mem, &l));
}

static void summary_is_monotone(arena *mem, uint64_t *seed) {
  loop l = random_loop(mem, seed);
  transition_ideal weaker = transition_with(&l.t, (polys){.at = l.t.ideal.at, .len = 2});
  transition_ideal stronger =
      transition_with(&l.t, polys_join(mem, l.t.ideal, random_polys(mem, seed, l.t.pre, 1, 1)));
  polys middle = summary_of(mem, &l.t, 1).ideal, guarded = summary_of(mem, &stronger, 1).ideal;
  CHECK(mem, ideal_includes(mem, middle, summary_of(mem, &weaker, 1).ideal));
  CHECK(mem, ideal_includes(mem, guarded, middle));
  CHECK(mem, ideal_includes(mem, stronger.ideal, guarded));
  CHECK(mem, ideal_includes(mem, summary_of(mem, &l.t, 2).ideal, middle));
}

/* a - b is determined, though no element of a Gröbner basis shows it. */
static void reflection_sees_differences(arena *mem, uint64_t *seed) {
  (void)seed;
  variables pre = variables_fresh(mem, DOMAIN_REAL, 3);
  polys x = polys_of_variables(mem, pre), next = {0};
  poly chaos = poly_mul(mem, x.at[0], x.at[2]);
  PUSH(mem, next, poly_add(mem, poly_add(mem, x.at[0], chaos), poly_power(mem, x.at[2], 3)));
  PUSH(mem, next, poly_add(mem, x.at[1], chaos));
  PUSH(mem, next, poly_shift(mem, x.at[2], rational_of(5)));
  loop l = loop_of(mem, pre, next);
  polys simulation = reflection_of(mem, &l.t, 1, false).simulation;
  CHECK(mem, simulation.len == 2 && poly_equal(simulation.at[0], x.at[2]));
  CHECK(mem, poly_equal(simulation.at[1], poly_sub(mem, x.at[1], x.at[0])));
}

int main(void) {
  static const test tests[] = {
      {"the summary of a solvable map is exact", summary_is_exact, 80},
      {"summaries obey the laws", summary_obeys_the_laws, 40},
      {"a summary with a counter is transitive", summary_with_a_counter_is_transitive, 40},
      {"a summary need not be transitive", summary_need_not_be_transitive, 1},
      {"summaries are monotone", summary_is_monotone, 40},
      {"a reflection sees differences", reflection_sees_differences, 1},
  };
  return run_tests(tests, COUNT(tests));
}
