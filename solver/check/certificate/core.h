/* The core of a lemma says that its facts imply it, with variables in the place of what solvers
 * handle badly: words, quotients, quantifiers and recursive functions. It is a lemma of its own, in
 * plain arithmetic. So the query for the first lemma needs only to match terms. */
#pragma once

#include "solver/check/certificate/lemma.h"

/* z3 multiplies sums out only if the result is this short. */
enum { MOST_SUMMANDS = 20 };

typedef struct {
  certifier *c;
  terms hints;
  terms facts;       /* the hints, expanded and with the variables */
  const term *claim; /* with the variables */
  table meanings;    /* from the variables to the terms */

  table images, lengths;
  table factors;     /* of a product that is too long, which have variables too */
  terms definitions; /* of those */
} core;

core core_of(certifier *c, const term *claim, terms hints);
const term *core_statement(const core *k);
/* The term that a variable of the core stands for. */
const term *core_meaning(const core *k, const term *v);
/* Makes the core a lemma with these hints, and gives `l` the hints that prove it from that. */
void core_prove(const core *k, lemma *l, terms cases);
