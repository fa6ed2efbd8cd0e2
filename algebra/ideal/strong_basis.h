/* Strong Gröbner bases over Z/m (Norton and Sălăgean, 2001), built one element at a time. Division
 * never cancels a zero divisor, so 2p ≡ 0 does not give p ≡ 0. With the modulus 0 the coefficients
 * are rational numbers.
 *
 * Labels go through the same operations as their polynomials, as in span.h. If each generator is
 * labelled with a variable of its own, a label records the cofactors of the generators. */
#pragma once

#include "algebra/polynomial/span.h"

typedef struct {
  arena *mem;
  rational modulus;
  size_t most_elements;   /* past this, no S-polynomial is added */
  labelled_list elements; /* each leading coefficient divides the modulus */
  size_t paired;          /* so many have had their pairs */
} strong_basis;

void strong_basis_add(strong_basis *b, labelled p);
/* Adds the S-polynomials of one more element, up to a degree. False if there is none left. */
bool strong_basis_extend(strong_basis *b, size_t degree);
labelled strong_basis_reduce(const strong_basis *b, labelled p);
/* p - factor * g, with its coefficients reduced. */
labelled strong_basis_subtract(const strong_basis *b, labelled p, poly factor, labelled g);
