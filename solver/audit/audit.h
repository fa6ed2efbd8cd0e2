/* idealhorn-audit: whether a certificate keeps the rules in docs/certificates.md, and whether it is
 * about a given problem. It shares three things with the solver: the parser, the reading of a
 * script as Horn clauses, and the test of termination.
 *
 * The two scripts are read with a signature each, so nothing in the certificate can change what the
 * problem means. Their terms are then compared, with functions and sorts matched by name. Each
 * function here fails, with the rule and the place, if a rule is broken. */
#pragma once

#include "solver/horn/rules/stack.h"

typedef VECTOR(const sexpr *) commands;

/* The Horn clauses at the script's last check-sat or query. */
typedef struct {
  signature *names;
  problem problem; /* with its assumptions set apart */
  terms clauses;   /* as the script has them; a free variable, from declare-var, is universal */
  terms constants; /* in the order of their declarations */
} subject;

/* subject.c. `stack` is new, and has read the script. */
subject subject_of(arena *mem, assertion_stack *stack, commands script);

/* rules.c. Returns the number of queries. */
size_t certificate_check(arena *mem, const subject *p, signature *names, commands script);

/* compare.c. The first argument after `p` is the problem's, and the others the certificate's. */
bool is_same_sort(arena *mem, const sort_declaration *given, const sort_declaration *copy);
/* Also for two declared functions. The copy may have the constants as its last parameters. */
bool is_same_function(arena *mem, const subject *p, const declaration *given,
                      const declaration *copy);
bool is_same_clause(arena *mem, const subject *p, const term *given, terms parameters,
                    const term *statement);

/* syntax.c */
/* Takes from a new signature what solvers read in different ways. */
void syntax_restrict(arena *mem, signature *names);
/* For the certificate's text, and for each command once the parser has accepted it. */
void syntax_check_bytes(arena *mem, const char *bytes, size_t length);
void syntax_check(arena *mem, command_kind kind, const sexpr *e);
