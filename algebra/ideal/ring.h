/* The monomials of one Gröbner computation: packed, interned, and ordered by blocks.
 *
 * A monomial is a number, so equality is free and a polynomial under reduction can be a dense
 * array. Exponents are 16-bit fields of words, laid out so that a product is a sum of words and
 * the order is a comparison of words. Each block is graded reverse lexicographic. */
#pragma once

#include "algebra/polynomial/monomial.h"

typedef uint32_t packed;

typedef struct {
  uint64_t hash, support; /* a bit for each variable that occurs, modulo 64 */
  uint64_t *words;
  uint32_t degree;
} ring_monomial;

typedef struct {
  size_t field, degree_field;
  variable variable;
} ring_variable;

typedef struct {
  arena *mem;
  size_t width;                    /* words in a monomial */
  uint64_t *flips;                 /* the fields that compare in reverse */
  uint64_t *scratch;               /* the monomial being built */
  VECTOR(ring_variable) variables; /* in descending order */
  table places;                    /* from a variable to its index above */
  VECTOR(ring_monomial) monomials;
  table interned;
} ring;

enum { PACKED_ONE = 0 };

/* Any monomial with a variable of an earlier block exceeds all without. Within a block, earlier
 * variables are greater. */
ring *ring_new(arena *mem, const variables *blocks, size_t count);

packed ring_pack(ring *r, const monomial *m);
monomial ring_unpack(arena *mem, const ring *r, packed m);
packed ring_mul(ring *r, packed a, packed b);
/* a / b, where b divides a. */
packed ring_div(ring *r, packed a, packed b);
packed ring_lcm(ring *r, packed a, packed b);

static inline uint32_t ring_degree(const ring *r, packed m) { return r->monomials.at[m].degree; }

static inline bool ring_greater(const ring *r, packed a, packed b) {
  const uint64_t *x = r->monomials.at[a].words, *y = r->monomials.at[b].words;
  for (size_t i = 0; i < r->width; i++)
    if (x[i] != y[i])
      return (x[i] ^ r->flips[i]) > (y[i] ^ r->flips[i]);
  return false;
}

/* The top bit of each field stays clear, and catches borrows and overflow. */
#define RING_GUARDS 0x8000800080008000u

static inline bool ring_divides(const ring *r, packed divisor, packed m) {
  const ring_monomial *a = &r->monomials.at[divisor], *b = &r->monomials.at[m];
  if (a->support & ~b->support)
    return false;
  for (size_t i = 0; i < r->width; i++)
    if ((((b->words[i] | RING_GUARDS) - a->words[i]) & RING_GUARDS) != RING_GUARDS)
      return false;
  return true;
}

bool ring_coprime(const ring *r, packed a, packed b);
