/* The instances of general lemmas that say what the terms of a claim mean. Each instance may bring
 * further terms, which get theirs in turn. */
#pragma once

#include "solver/check/certificate/lemma.h"

/* The given hints, and the facts that are `wanted`. Recursive functions are unfolded `depth` times.
 */
terms facts_for(certifier *c, const term *claim, terms given, unsigned wanted, size_t depth);

/* z3 unfolds a total for ever if it knows that its range is long. So if the claim has totals up to
 * a numeral, `l` becomes an instance of a lemma that leaves that number open, and the result is
 * true. */
bool facts_open_totals(certifier *c, lemma *l, const term *claim);

/* For the parts of this module. */
typedef struct {
  certifier *c;
  unsigned wanted;
  terms found;
  terms parts;   /* of the claim and of all that is found */
  table seen;    /* those, and the hints */
  table related; /* words, and equations between them, that have their facts */
  table alike;   /* from general forms to the terms that have them */
} fact_list;

/* A term with variables in the place of its arguments. */
typedef struct {
  const term *form;
  terms variables, arguments;
} general_form;

/* Arguments without a variable stay if `keeps_literals`. Different copies have different variables.
 */
general_form general_form_of(certifier *c, const term *t, bool keeps_literals, size_t copy);
void facts_add(fact_list *f, const term *hint);
/* Equal arguments give equal results: for `t` and each earlier term that differs only in those. */
void facts_add_congruences(fact_list *f, const term *t);

/* word_facts.c */
void facts_add_of_word(fact_list *f, const term *part);
/* law_facts.c, for the parts that there are so far. */
void facts_add_laws(fact_list *f);
/* total_facts.c, likewise. */
void facts_add_totals(fact_list *f);
