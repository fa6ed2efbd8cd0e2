/* Linear arithmetic as a theory for the search in cdcl.h. An equation between two variables joins
 * their classes, any other comparison is a bound in a simplex, and a disequality is checked at
 * the end (see solution.h).
 *
 * A literal counts only if it is needed, that is, if some clause or assumption relies on its being
 * true. The other side of an atom constrains nothing.
 *
 * The scheme is DPLL(T), as Dutertre and de Moura (CAV 2006) apply it. */
#pragma once

#include "lirr/linear/equalities.h"
#include "lirr/simplex/simplex.h"

typedef struct {
  size_t simplex, equalities, disequalities;
} arithmetic_mark;

typedef struct {
  arena *mem;
  cdcl *search;
  atoms atoms;
  equalities equalities;
  simplex *simplex;
  literals disequalities;
  VECTOR(arithmetic_mark) marks; /* one for each decision */
  /* While this is set, each conflict adds to it the Farkas combination of its assumed atoms. */
  formulas *combinations;
  arena *combinations_mem;
} arithmetic;

arithmetic *arithmetic_new(arena *mem);
