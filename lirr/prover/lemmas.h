/* True facts about multiplication that LIRR lacks, chosen to exclude a linear solver's model.
 *
 * Nearly all are one rule, the sign of a product from the signs of its factors. Applied to the
 * factors of a monomial it gives signs, squares and zero factors; to factors shifted by their
 * current values, tangent planes; to bounds, products of bounds.
 *
 * Signs and tangents follow incremental linearization (Cimatti et al., TOCL 2018). */
#pragma once

#include "algebra/ideal/ideal.h"
#include "lirr/linear/linear.h"
#include "lirr/prover/record.h"

typedef struct {
  linear_solver *solver; /* with a model */
  formulas literals;     /* asserted in it */
  const quotient *ideal; /* of their equations */
  size_t reduced;        /* how many products have been equated with their normal forms */
  record *record;        /* optional: receives each lemma, with any literals that it needs */
} lemma_source;

/* The rule of signs for a * b, one case a formula. */
formulas lemmas_of_signs(arena *mem, poly a, poly b);
/* Consequences of the literals. Later rounds bring costlier ones. */
const formula *lemmas_for(arena *mem, lemma_source *source, size_t round);
