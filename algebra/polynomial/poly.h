/* Sparse polynomials over Q, as immutable values. They belong to no fixed ring, so a formula with
 * a hundred thousand variables pays only for those that each atom mentions. */
#pragma once

#include "algebra/polynomial/monomial.h"
#include "algebra/polynomial/rational.h"

typedef struct {
  rational coefficient;
  monomial monomial;
} summand;

/* Non-zero summands in descending order of monomials. All zeros is the polynomial 0. */
typedef struct {
  const summand *at;
  size_t len;
} poly;

typedef VECTOR(poly) polys;
typedef VECTOR(summand) summands;

poly poly_summand(arena *mem, rational coefficient, monomial m);
poly poly_constant(arena *mem, rational value);
poly poly_integer(arena *mem, slong value);
poly poly_variable(arena *mem, variable v);
/* The sum of summands in any order. It takes over the vector. */
poly poly_collect(arena *mem, summands list);
poly poly_copy(arena *mem, poly p);

static inline size_t poly_degree(poly p) { return p.len ? p.at[0].monomial.degree : 0; }
static inline bool poly_is_constant(poly p) { return poly_degree(p) == 0; }
rational poly_constant_part(poly p);
poly poly_without_constant(poly p);
rational poly_coefficient(poly p, const monomial *m);
/* The variable that p is, or 0. */
variable poly_as_variable(poly p);
bool poly_mentions(poly p, variable v);
bool poly_within(poly p, const table *set);
bool poly_meets(poly p, const table *set);
/* Whether all its variables range over the integers. */
bool poly_over_integers(poly p);
/* Whether it has integer coefficients as well. */
bool poly_is_integer(poly p);
size_t poly_bits(poly p);
void poly_gather(arena *mem, variable_set *set, poly p);

bool poly_equal(poly a, poly b);
/* A total order that puts simple polynomials first; for SORT. */
int poly_order(const void *a, const void *b);
uint64_t poly_hash(poly p);

/* a + factor * b */
poly poly_add_scaled(arena *mem, poly a, rational factor, poly b);
poly poly_add(arena *mem, poly a, poly b);
poly poly_sub(arena *mem, poly a, poly b);
poly poly_shift(arena *mem, poly p, rational addend);
poly poly_scale(arena *mem, poly p, rational factor);
poly poly_neg(arena *mem, poly p);
poly poly_mul(arena *mem, poly a, poly b);
poly poly_power(arena *mem, poly p, size_t exponent);
/* a - b */
poly poly_difference(arena *mem, variable a, variable b);

/* The positive gcd of the coefficients. */
rational poly_content(arena *mem, poly p);
/* The positive multiple with coprime integer coefficients. */
poly poly_primitive(arena *mem, poly p);
/* The multiple with coprime integer coefficients, the first of them positive. */
poly poly_normal(arena *mem, poly p);

/* With each coefficient as near to 0 as adding multiples of `modulus` can bring it. */
poly poly_balanced_mod(arena *mem, poly p, rational modulus);
/* Whether p is c*v + (terms without v) for a number c other than 0. */
bool poly_defines(poly p, variable v);
/* Then, the value of v where p = 0. */
poly poly_solve(arena *mem, poly p, variable v);

/* Polynomials to numbers; NONE if absent. The key must outlive the table. */
size_t poly_index(const table *t, poly p);
void poly_set_index(arena *mem, table *t, poly p, size_t index);

bool polys_equal(polys a, polys b);
polys polys_copy(arena *mem, polys list);
polys polys_join(arena *mem, polys a, polys b);
polys polys_of_variables(arena *mem, variables list);
polys polys_of_monomials(arena *mem, monomials list);
variables polys_variables(arena *mem, polys list);
/* The distinct monomials other than 1, in the order in which they are met. */
monomials polys_monomials(arena *mem, polys list);
size_t polys_degree(polys list);
