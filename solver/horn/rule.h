/* Horn clauses as terms: assertions in whatever shape, taken apart into body, constraint and head.
 */
#pragma once

#include "parser/term.h"

typedef struct {
  const term *term; /* its free variables, from declare-var, are universal */
  position where;
  const char *label;              /* optional: its name in a core, as text */
  bool opens_with_forall;         /* as it is written, without a name or a macro around that */
  const char *const *bound_sorts; /* then those of its variables, as they are written */
  bool is_assumed;                /* by check-sat-assuming */
} assertion;

typedef VECTOR(assertion) assertions;

/* What the script has asserted, and how to read it. */
typedef struct {
  assertions assertions;
  terms assumptions; /* what else is known of the declared constants */
  declarations declared;
  bool functions_are_predicates; /* Boolean functions with arguments */
  bool constants_are_predicates; /* Boolean constants */
  bool may_be_plain;             /* the script does not say that it has Horn clauses */
  bool ends_in_query;            /* then the last assertion is the only goal */
} problem;

bool is_predicate(const problem *p, const declaration *d);

typedef struct {
  size_t assertion;
  terms variables;
  terms body; /* applications of predicates */
  terms constraints;
  const term *head; /* an application, or NULL for false */
} rule;

typedef VECTOR(rule) rules;

/* Whether some assertion applies a predicate. */
bool problem_is_horn(arena *mem, const problem *p);
/* If it may be plain and some assertion is not Horn, it comes to have no predicates but relations.
 */
void problem_choose_reading(arena *mem, problem *p);
/* Appends to `found`, if given, rules whose conjunction is the assertion.
 * Fails if it is not Horn, and says why. */
void rules_of_assertion(arena *mem, term_store *store, const problem *p, size_t index,
                        rules *found);
rules rules_of(arena *mem, term_store *store, const problem *p);
/* As term_subterms, for the constraints and the head. */
void rule_subterms(arena *mem, const rule *r, table *seen, terms *found);

/* A variable for each parameter of a predicate, named as in the rules where they give a name. */
terms predicate_parameters(arena *mem, term_store *store, rules all, const declaration *d);
