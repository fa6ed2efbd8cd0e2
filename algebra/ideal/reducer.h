/* Fraction-free division of packed polynomials by a set of divisors.
 *
 * The dividend is a dense array indexed by monomial, with a heap of the monomials in it. Each
 * monomial remembers its divisor and the monomials of that divisor's multiple, so a later division
 * that meets it again does arithmetic on coefficients only. */
#pragma once

#include "algebra/ideal/ring.h"
#include "algebra/polynomial/poly.h"

/* Integer coefficients, in the ring's descending order. */
typedef struct {
  packed *monomials;
  fmpz *coefficients;
  size_t len;
  uint32_t sugar;  /* the degree that it would have, had the input been homogeneous */
  uint64_t weight; /* the cost of dividing by it */
  bool retired;    /* no longer a divisor */
} packed_poly;

typedef struct reducer reducer;

reducer *reducer_new(arena *mem, ring *r);
void reducer_add_divisor(reducer *d, packed_poly *divisor);

/* Adds factor * shift * (p without its first `skipped` summands) to the dividend. */
void reducer_load(reducer *d, const fmpz_t factor, packed shift, const packed_poly *p,
                  size_t skipped);
/* Adds p, which must have integer coefficients. */
void reducer_load_poly(reducer *d, poly p);

/* Divides the dividend fully and empties it. Returns the primitive remainder, or NULL for 0. */
packed_poly *reducer_remainder(reducer *d);
/* The same for p with its leading summand left alone. Returns p if nothing divides its tail. */
packed_poly *reducer_tail_remainder(reducer *d, packed_poly *p);
/* Divides the dividend fully and empties it. Returns the exact remainder. */
poly reducer_normal_form(arena *mem, reducer *d);

poly packed_poly_unpack(arena *mem, const ring *r, const packed_poly *p);
