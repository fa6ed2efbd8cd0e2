/* What a script has asserted, and how to read it. The solver and the audit read it alike. */
#pragma once

#include "parser/term.h"

typedef struct {
  const term *term; /* its free variables, from declare-var, are universal */
  position where;
  const char *label;              /* optional: its name, as text */
  bool opens_with_forall;         /* as it is written, without a name or a macro around that */
  const char *const *bound_sorts; /* then those of its variables, as they are written */
  bool is_assumed;                /* by check-sat-assuming */
  bool is_query;                  /* of a `query` command */
  /* Optional: a variable of declare-var in it, if it has no predicate. Such variables are the
   * constants of a plain formula, and an error beside Horn clauses. */
  const term *stray_variable;
} assertion;

typedef VECTOR(assertion) assertions;

/* The meaning of a predicate or a function, as a term over its parameters. */
typedef struct {
  const declaration *declaration;
  terms parameters;
  const term *body;
} definition;

typedef VECTOR(definition) definitions;

typedef struct {
  assertions assertions;
  definitions hints; /* each may be true of a predicate; they are no part of what is asserted */
  terms assumptions; /* what else is known of the declared constants */
  declarations declared;
  bool functions_are_predicates; /* Boolean functions with arguments */
  bool constants_are_predicates; /* Boolean constants */
  bool may_be_plain;             /* the script does not say that it has Horn clauses */
  bool ends_in_query;            /* then the last assertion is the only goal */
} problem;

/* Its label, or else its number. */
const char *assertion_name(arena *mem, assertions all, size_t index);
bool is_predicate(const problem *p, const declaration *d);
/* Of a `query` command. Those come last. */
static inline bool problem_has_query(const problem *p) {
  return p->assertions.len && LAST(p->assertions).is_query;
}
bool is_constant(const problem *p, const declaration *d);
_Noreturn void refuse_stray_variable(arena *mem, position where, const char *name);
/* Beside Horn clauses, conjuncts that speak of declared constants alone are no goals: they say
 * which values to consider. This moves them from the assertions to the assumptions. */
void problem_set_assumptions_apart(arena *mem, problem *p);
/* A recursive function that the assertions apply and that mentions a predicate, or NULL. Such a
 * predicate may stand under a negation, though the clauses look like Horn clauses. */
const declaration *problem_hides_predicate(arena *mem, const problem *p);
