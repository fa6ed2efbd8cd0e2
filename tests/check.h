/* What the C tests share: a check, seeded random objects, and a main loop. */
#pragma once

#include "algebra/polynomial/substitution.h"
#include "lirr/formula/formula.h"

/* A failure ends the test with its place. */
#define CHECK(mem, condition) check_that((mem), (condition), #condition, __LINE__)
void check_that(arena *mem, bool holds, const char *condition, uint32_t line);

typedef struct {
  const char *name;
  void (*run)(arena *mem, uint64_t *seed);
  size_t repeats; /* each with its own seed */
} test;

int run_tests(const test *tests, size_t count);

slong random_between(uint64_t *seed, slong low, slong high);
poly random_poly(arena *mem, uint64_t *seed, variables of, size_t degree, size_t length);
polys random_polys(arena *mem, uint64_t *seed, variables of, size_t degree, size_t count);
/* Linear, with every kind of literal; congruences only if the variables are integers. */
const formula *random_formula(arena *mem, uint64_t *seed, variables of, size_t depth);
/* As in transition systems: Booleans, cases, and small differences of two numbers. */
const formula *random_cases(arena *mem, uint64_t *seed, variables of, size_t depth);
/* Integer values from -range to range. */
point random_point(arena *mem, uint64_t *seed, variables of, slong range);
