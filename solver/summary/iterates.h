/* The reflection of a loop's body, and the values of its terms after exactly n iterations. */
#pragma once

#include "algebra/solvable/closed_form.h"
#include "algebra/solvable/reflection.h"
#include "solver/summary/stages.h"

/* Over words the terms have integer coefficients, the ideal is just the recurrences, and each of
 * those holds modulo its entry in `moduli`; 0 is for an equation. Otherwise `moduli` stays empty.
 */
reflection body_reflection(arena *mem, const relation *body, const loop_operator *op,
                           rationals *moduli);

typedef struct {
  poly after;  /* over the post-state */
  poly value;  /* over the pre-state, the parameters of the closed form, and the products */
  size_t from; /* the least n for which it holds */
  bool once;   /* and the only one */
  rational modulus;
  bool is_remainder; /* `after` is the remainder of the value, and not only congruent to it */
  bool is_integral;  /* for each n, the value is a polynomial with integer coefficients */
} iterate;

/* `name` stands for the product of `factor` over the values of the counter from 0 to n - 1. */
typedef struct {
  variable name;
  poly factor;
} running_product;

typedef struct {
  closed_form form;
  VECTOR(iterate) equations;
  VECTOR(running_product) products;
  staged_form stages; /* with `refine`, for variables that the equations do not give */
} iterates;

iterates loop_iterates(arena *mem, const relation *body, const loop_operator *op);
/* Its term over the pre-state. */
poly iterate_before(arena *mem, const relation *body, const iterate *each);
/* If the equation is t' = t + stride * n for a number, that number; or else 0. */
rational iterate_stride(arena *mem, const relation *body, const iterates *all, const iterate *each);
