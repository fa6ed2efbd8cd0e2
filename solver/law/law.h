/* A law is a statement about a recursive function that takes induction to prove. It is either the
 * library's (library.h), or a theorem that has been guessed, which the checker proves (theorem.h).
 * The lowering adds its instances to formulas, and a certificate has them as hints. */
#pragma once

#include "solver/law/template.h"

typedef VECTOR(terms) tuples;

typedef struct {
  const char *name; /* of its lemma in a certificate */
  const declaration *function;
  terms parameters;
  const term *statement; /* for all values of those */
  terms triggers;        /* as in a lemma_template */
  matching matching;
  bool is_the_librarys; /* it says where a certificate finds the proof; the checker ignores it */

  /* Only a theorem has these. */
  size_t place;        /* of the parameter that its induction is on */
  const term *measure; /* optional: an integer term that its induction is on instead */
  tuples hypotheses;   /* the arguments at which that induction assumes it */
  const term *other;   /* optional: a further application in it, which a formula must have too */
} law;

typedef VECTOR(law) laws;

typedef struct {
  const law *law;
  terms arguments;
  terms matched; /* a term for each trigger */
} law_instance;

typedef VECTOR(law_instance) law_instances;

/* The terms of a formula that may match a later trigger, once `application` has matched the first.
 */
typedef terms law_candidates(void *data, const term *trigger, const term *application);

/* The instances in which the application matches the first trigger. A parameter that occurs twice
 * in the triggers must match one term. */
law_instances law_match(arena *mem, const law *l, const term *application,
                        law_candidates *candidates, void *data);
