/* Division by generators that keeps the quotients: p = remainder + Σ cofactor·generator, over Q or
 * modulo a number. Generators that define a variable are substituted, and the others are completed
 * to a basis for as long as that may shrink the remainder. */
#pragma once

#include "algebra/ideal/strong_basis.h"

typedef struct {
  variable variable;
  labelled generator;
} solved_variable;

typedef struct {
  arena *mem;
  rational modulus; /* 0 for Q; otherwise all coefficients are integers */
  variables labels; /* one for each generator */
  VECTOR(solved_variable) solved;
  labelled_list rest; /* the other generators, without the solved variables */
  strong_basis basis;
  size_t degree; /* to which the basis is being completed; 0 before it is begun */
} divisor_set;

typedef struct {
  poly remainder;
  polys cofactors; /* by generator */
} division;

/* An integer variable is solved for only if its value has integer coefficients. */
divisor_set divisor_set_of(arena *mem, polys generators, rational modulus);
/* p without the solved variables. */
poly divisor_set_substitute(const divisor_set *d, poly p);
/* With `persist`, the basis grows until the remainder is a number or a size limit is reached. So a
 * remainder other than 0 does not show that p is outside the ideal. */
division divisor_set_divide(divisor_set *d, poly p, bool persist);
