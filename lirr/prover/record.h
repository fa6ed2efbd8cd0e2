/* What the refuter of products.h has concluded from a cube, and what each conclusion rests on.
 *
 * Noting a fact is cheap. It names all the premises that were at hand, and justify.h later finds
 * those that matter, for the few facts that the refutation needs. A record refers to the formulas
 * and polynomials that it is given, so they must live as long as it does.
 *
 * A function that notes something does nothing if the record is NULL. */
#pragma once

#include "lirr/formula/formula.h"

/* A polynomial that is 0, or a multiple of the modulus, because it is in an ideal. */
typedef struct {
  poly member;
  formulas equations; /* earlier facts, which generate the ideal */
  rational modulus;   /* 0 for none */
} membership;

/* A literal of the cube, or something that follows in linear integer arithmetic from its reasons.
 * Each of those may be missing. */
typedef struct {
  const formula *says;
  bool is_given;
  formulas premises; /* earlier facts; one, or enough to imply it without the other reasons */
  poly a, b;         /* the rule of signs for a * b */
  membership ideal;
} fact;

typedef struct {
  arena *mem;
  VECTOR(fact) facts;
  table places;       /* of the facts, by what they say; each keeps its first reasons */
  formulas equations; /* the given and the hidden ones, which generate all others */
  formulas lemmas;
} record;

/* The cube must have no congruence. */
record record_of(arena *mem, formulas cube);
/* NULL if that has not been concluded. */
const fact *record_find(const record *r, const formula *says);

/* The equations make `member` 0. */
void record_member(record *r, poly member);
/* The literal holds of `image` too, since the equations make that equal to its polynomial. */
void record_reduced(record *r, const formula *literal, poly image);
/* The same for each literal of a cube, under a substitution that the equations imply. */
void record_substituted(record *r, const formula *cube, const substitution *s);
/* The premises make these 0 in linear integer arithmetic. */
void record_hidden(record *r, polys zeros, formulas premises);
/* It holds by the rule of signs for a * b, given that the equations make `member` 0. */
void record_lemma(record *r, const formula *says, poly a, poly b, poly member);
void record_congruence(record *r, const formula *says, membership reason);
/* A conjunction of facts is contradictory in linear integer arithmetic, given the lemmas. */
void record_refuted(record *r, const formula *conjunction);
