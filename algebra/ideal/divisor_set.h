/* Division by generators that can keep the quotients: p = remainder + Σ cofactor·generator, over Q
 * or modulo a number. Generators that define a variable are substituted, and the others are
 * completed to a basis for as long as that may shrink the remainder. */
#pragma once

#include "algebra/ideal/strong_basis.h"

typedef struct {
  variable variable;
  labelled generator;
} solved_variable;

typedef struct {
  bool with_cofactors;
  size_t most_elements; /* of the basis */
  size_t extra_degrees; /* how far it is completed above the dividend and the generators */
} divisor_options;

typedef struct {
  arena *mem;
  rational modulus; /* 0 for Q; otherwise all coefficients are integers */
  divisor_options options;
  variables labels; /* one for each generator, if there are to be cofactors */
  VECTOR(solved_variable) solved;
  labelled_list rest; /* the other generators, without the solved variables */
  strong_basis basis;
  size_t degree; /* to which the basis is being completed; 0 before it is begun */
} divisor_set;

typedef struct {
  poly remainder;
  polys cofactors; /* by generator, if the options ask for them */
} division;

/* The basis grows until the remainder is that. */
typedef enum { REMAINDER_ANY, REMAINDER_CONSTANT, REMAINDER_ZERO } division_aim;

/* An integer variable is solved for only if its value has integer coefficients. */
divisor_set *divisor_set_of(arena *mem, polys generators, rational modulus,
                            divisor_options options);
/* A limit may stop the basis short of the aim. So a remainder other than 0 does not show that p is
 * outside the ideal. */
division divisor_set_divide(divisor_set *d, poly p, division_aim aim);
