/* Completing a partial assignment to a model, by propagation and random choice. It runs a clause
 * on concrete values far faster than a solver does, and multiplies for free, but it does not
 * backtrack: failure proves nothing. */
#pragma once

#include "lirr/formula/formula.h"

typedef struct {
  uint64_t seed;
  size_t spread; /* free numbers fall about this far from 0, or from their bound */
  bool extreme;  /* a number with a bound takes the value of one */
  bool chose;    /* set when a choice was made, so that another try could differ */
} guesser;

/* Extends x. On success f holds, whatever the variables still without a value are. */
bool formula_guess(arena *mem, const formula *f, point *x, guesser *g);
rational guess_value(guesser *g, domain d);
/* For each of these that has no value yet. */
void guess_values(arena *mem, guesser *g, variables these, point *x);
/* The numeric variables of f, first those that most of its literals have. Once they have values,
 * propagation decides most cases, which random choices would rarely all get right. */
variables formula_busiest(arena *mem, const formula *f);
