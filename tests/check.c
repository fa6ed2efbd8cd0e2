#include "tests/check.h"

#include <stdio.h>

void check_that(arena *mem, bool holds, const char *condition, uint32_t line) {
  if (!holds)
    fail(mem, (position){.line = line}, "%s", condition);
}

typedef struct {
  const test *test;
  uint64_t seed;
} trial;

static void run_trial(arena *mem, void *data) {
  trial *t = data;
  t->test->run(mem, &t->seed);
}

static bool passes(const test *t, size_t seed) {
  limits none = {0};
  budget b;
  budget_init(&b, &none);
  arena *mem = arena_new(&b);
  stop_reason stop = attempt(mem, run_trial, &(trial){t, hash_mix(1, seed)});
  arena_close(mem);
  if (stop)
    printf("FAILED %s, seed %zu, line %u: %s\n", t->name, seed, b.where.line, b.message);
  return !stop;
}

int run_tests(const test *tests, size_t count) {
  size_t failed = 0;
  for (size_t i = 0; i < count; i++) {
    size_t seed = 0;
    while (seed < tests[i].repeats && passes(&tests[i], seed))
      seed++;
    failed += seed < tests[i].repeats;
  }
  printf("%zu passed, %zu failed\n", count - failed, failed);
  rational_thread_exit();
  return failed > 0;
}

slong random_between(uint64_t *seed, slong low, slong high) {
  return low + (slong)random_below(seed, (size_t)(high - low + 1));
}

poly random_poly(arena *mem, uint64_t *seed, variables of, size_t degree, size_t length) {
  poly sum = {0};
  for (size_t i = 0; i < length; i++) {
    poly product = poly_integer(mem, random_between(seed, -4, 4));
    for (size_t d = of.len ? random_below(seed, degree + 1) : 0; d; d--)
      product = poly_mul(mem, product, poly_variable(mem, of.at[random_below(seed, of.len)]));
    sum = poly_add(mem, sum, product);
  }
  return sum;
}

polys random_polys(arena *mem, uint64_t *seed, variables of, size_t degree, size_t count) {
  polys list = {0};
  while (list.len < count)
    PUSH(mem, list, random_poly(mem, seed, of, degree, 2 + random_below(seed, 3)));
  return list;
}

const formula *random_formula(arena *mem, uint64_t *seed, variables of, size_t depth) {
  const formula *f;
  if (depth) {
    const formula *first = random_formula(mem, seed, of, depth - 1);
    f = formula_and(mem, first, random_formula(mem, seed, of, depth - 1));
  } else {
    poly p = random_poly(mem, seed, of, 1, 5);
    size_t kind = random_below(seed, 6);
    f = kind == 0 ? formula_zero(mem, p)
        : kind == 1 && poly_over_integers(p)
            ? formula_divisible(mem, p, rational_of(random_between(seed, 2, 6)))
            : formula_nonnegative(mem, p);
  }
  return random_below(seed, 3) ? f : f->negation;
}

static const formula *random_comparison(arena *mem, uint64_t *seed, variables of) {
  variable x = of.at[random_below(seed, of.len)];
  if (variable_domain(x) == DOMAIN_BOOL)
    return formula_bool(mem, x);
  poly p = poly_shift(mem, poly_variable(mem, x), rational_of(random_between(seed, -2, 2)));
  for (size_t others = (random_below(seed, 6) + 1) / 3; others > 0; others--) {
    variable y = of.at[random_below(seed, of.len)];
    rational factor = rational_of(random_below(seed, 8) ? -1 : 2);
    if (variable_domain(y) != DOMAIN_BOOL)
      p = poly_add_scaled(mem, p, factor, poly_variable(mem, y));
  }
  return random_below(seed, 3) ? formula_zero(mem, p) : formula_nonnegative(mem, p);
}

const formula *random_cases(arena *mem, uint64_t *seed, variables of, size_t depth) {
  const formula *f;
  if (depth) {
    const formula *a = random_cases(mem, seed, of, depth - 1);
    const formula *b = random_cases(mem, seed, of, random_below(seed, depth));
    f = random_below(seed, 2)
            ? formula_or(mem, a, b)
            : formula_ite(mem, random_cases(mem, seed, of, random_below(seed, depth)), a, b);
  } else {
    f = random_comparison(mem, seed, of);
  }
  return random_below(seed, 3) ? f : f->negation;
}

point random_point(arena *mem, uint64_t *seed, variables of, slong range) {
  point x = {0};
  FOR_EACH (v, of)
    point_set(mem, &x, *v, rational_of(random_between(seed, -range, range)));
  return x;
}
