/* The algebraic relations among the powers of algebraic numbers, over Q and with no splitting
 * field.
 *
 * For a root θ of f, write θ^n = w0 + w1 θ + ... in the power basis. The coordinates w are rational
 * sequences, the same for all conjugates. Over the splitting field their ideal is the lattice ideal
 * of the multiplicative relations. Each of its binomials has a degree in each field's coordinates
 * on either side, so it lies in the span of the monomials of those two shapes. There are as many
 * exponentials in that span as monomials, at most; a combination that vanishes on that many
 * consecutive n vanishes for ever, and a kernel over Q finds them all.
 *
 * It takes the place of the algorithm of Kauers and Zimmermann (2008) in Section 5.1 of the paper.
 */
#pragma once

#include "algebra/polynomial/poly.h"
#include "algebra/solvable/relations.h"

/* coordinates[i] has a variable for each power of a root of fields[i] below its degree. */
polys exponential_relations(arena *mem, minimal_polynomials fields, const variables *coordinates);
