/* Certificates: lemmas from which another solver can confirm a model, one small query at a time.
 * Nothing here is trusted. A wrong or missing hint can only make that solver fail.
 *
 * statements.h turns the clauses into lemmas, facts.h finds the instances of general lemmas that
 * may help with each, from library.h, and argument.h puts them together. */
#pragma once

#include "solver/check/certificate/lemma.h"
#include "solver/horn/definition.h"

typedef struct {
  declarations given;   /* the problem's functions and the model */
  declarations clauses; /* the lemmas clause-1, clause-2 and so on */
  certifier parts;      /* has the body of each function, and the hints of each lemma */
} certificate;

/* `stated` are the assertions as the script has them, of which `p` has set the assumptions apart.
 * Clauses that are reached after the deadline, unless that is 0, get no hints. */
certificate *certificate_of(arena *mem, const problem *p, assertions stated, definitions model,
                            laws theorems, double deadline);
/* Finds the hints that its lemmas lack. certificate_of ends with this. */
void certificate_complete(certificate *c);
