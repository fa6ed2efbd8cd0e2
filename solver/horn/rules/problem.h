/* What a script has asserted, and how to read it. The solver and the audit read it alike. */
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
bool is_constant(const problem *p, const declaration *d);
/* Beside Horn clauses, conjuncts that speak of declared constants alone are no goals: they say
 * which values to consider. This moves them from the assertions to the assumptions. */
void problem_set_assumptions_apart(arena *mem, problem *p);
/* A recursive function that the assertions apply and that mentions a predicate, or NULL. Such a
 * predicate may stand under a negation, though the clauses look like Horn clauses. */
const declaration *problem_hides_predicate(arena *mem, const problem *p);
