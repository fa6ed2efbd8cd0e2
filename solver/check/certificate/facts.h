/* The instances of general lemmas that say what the terms of a claim mean. Each instance may bring
 * further terms, which get theirs in turn. */
#pragma once

#include "solver/check/certificate/lemma.h"

/* The lemma's hints, and the facts that are `wanted` for its statement in full, the claim.
 * Recursive functions are unfolded `depth` times. */
terms facts_for(certifier *c, const lemma *l, const term *claim, unsigned wanted, size_t depth);

/* For the parts of this module. */
typedef struct {
  certifier *c;
  const lemma *lemma;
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
/* Equal arguments give equal results, for two terms that differ only in those. */
void facts_add_congruence(fact_list *f, const term *first, const term *second);
/* The same for `t` and each earlier term that differs only in those. */
void facts_add_congruences(fact_list *f, const term *t);

/* Whether a hint can have these terms. A lowering also has variables of its own. */
bool facts_can_name(const fact_list *f, terms all);
/* A lowering that has finished a counterexample to the claim, with the hints so far. The caller
 * closes its arena. */
lowering facts_lowering(const fact_list *f, const term *claim, laws theorems, size_t depth);

/* quantified/instance_facts.c. `depth` is that of the lowering. */
void facts_add_instances(fact_list *f, const term *claim, size_t depth);
/* word_facts.c */
void facts_add_of_word(fact_list *f, const term *part);
/* law_facts.c, for the claim and the hints so far. `depth` is that of the lowering. */
void facts_add_laws(fact_list *f, const term *claim, laws theorems, size_t depth);
