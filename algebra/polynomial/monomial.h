/* Variables and their products. */
#pragma once

#include "support/budget.h"
#include "support/table.h"

/* A variable is a number; its low bits say what it ranges over, which algebra ignores. Variables
 * made later are greater. None is 0. */
typedef uint32_t variable;
typedef VECTOR(variable) variables;

typedef enum { DOMAIN_REAL, DOMAIN_INT, DOMAIN_BOOL, DOMAIN_CARRY } domain;

/* A carry is an integer that counts how often a sum has wrapped around, and so is usually 0. */
static inline bool variable_is_carry(variable v) { return (v & 3) == DOMAIN_CARRY; }
static inline domain variable_domain(variable v) {
  return variable_is_carry(v) ? DOMAIN_INT : (domain)(v & 3);
}
variable variable_fresh(arena *mem, domain d);

/* One fresh variable for each of `models`, over the same domain. */
variables variables_like(arena *mem, variables models);
variables variables_fresh(arena *mem, domain d, size_t count);
variables variables_join(arena *mem, variables a, variables b);
variables variables_without(arena *mem, variables a, variables removed);
/* Those that are not Boolean. */
variables variables_numeric(arena *mem, variables a);
table variables_set(arena *mem, variables a);
size_t variables_find(variables a, variable v);

/* Gathers distinct variables in the order in which they are met. */
typedef struct {
  table seen;
  variables list;
} variable_set;

void variable_set_add(arena *mem, variable_set *set, variable v);

enum { MONOMIAL_MAX_DEGREE = 30000 };

/* The factors in descending order, with repetition. All zeros is 1. */
typedef struct {
  uint32_t degree;
  union {
    variable few[2];
    const variable *many;
  };
} monomial;

typedef VECTOR(monomial) monomials;

static inline const variable *monomial_factors(const monomial *m) {
  return m->degree <= 2 ? m->few : m->many;
}

static inline monomial monomial_of(variable v) { return (monomial){.degree = 1, .few = {v, 0}}; }

/* Graded lexicographic. */
static inline int monomial_compare(const monomial *a, const monomial *b) {
  if (a->degree != b->degree)
    return a->degree < b->degree ? -1 : 1;
  const variable *x = monomial_factors(a), *y = monomial_factors(b);
  for (uint32_t i = 0; i < a->degree; i++)
    if (x[i] != y[i])
      return x[i] < y[i] ? -1 : 1;
  return 0;
}

/* `factors` must be in descending order. */
monomial monomial_from(arena *mem, const variable *factors, size_t degree);
monomial monomial_copy(arena *mem, const monomial *m);
monomial monomial_mul(arena *mem, const monomial *a, const monomial *b);
/* m / v, where v divides m. */
monomial monomial_without(arena *mem, const monomial *m, variable v);
/* The product of the factors that are in `set`, or of those that are not. */
monomial monomial_part(arena *mem, const monomial *m, const table *set, bool inside);
size_t monomial_exponent(const monomial *m, variable v);
bool monomial_within(const monomial *m, const table *set);
bool monomial_is_integer(const monomial *m);
uint64_t monomial_hash(const monomial *m);

/* Monomials to numbers; NONE if absent. */
size_t monomial_index(const table *t, const monomial *m);
void monomial_set_index(arena *mem, table *t, const monomial *m, size_t index);

/* All products of `of` with a degree from 1 to `degree`, in ascending degree. */
monomials monomials_up_to(arena *mem, variables of, size_t degree);
/* How many there are, or SIZE_MAX if it is above a billion. */
size_t monomials_count(size_t variable_count, size_t degree);
