/* The assertion stack: what is declared and asserted, level by level. */
#pragma once

#include "parser/command.h"
#include "solver/horn/rules/rule.h"

/* What a level of the stack restores. */
typedef struct {
  size_t names, assertions, hints, queries;
  bool has_predicates;     /* a relation, or a Boolean function with arguments */
  bool applies_predicates; /* some assertion has one of those */
  bool has_rules, has_rule_variables;
  bool damaged; /* an assertion or declaration has failed */
} stack_state;

typedef struct {
  arena *mem;
  signature *signature;
  assertions assertions;
  definitions hints;
  assertions queries; /* that `query` commands have asked; they are not asserted */
  stack_state now;
  VECTOR(stack_state) levels;
} assertion_stack;

/* Takes an arena of its own below `parent`. */
assertion_stack stack_new(arena *parent);
void stack_push(assertion_stack *s);
/* Returns to the state at the push that made level `depth` + 1. */
void stack_pop_to(assertion_stack *s, size_t depth, bool keep_names);
void stack_clear(assertion_stack *s, bool keep_names);

/* As command_declare. */
new_functions stack_declare(arena *scratch, assertion_stack *s, command_kind kind, const sexpr *e);
/* Fails if the term must be Horn and is not. */
void stack_assert(arena *scratch, assertion_stack *s, assertion a);
bool stack_has_logic(const assertion_stack *s, const char *name);
/* A problem without assertions, which tells the predicates from other functions. */
problem stack_reading(const assertion_stack *s);
/* A snapshot that later commands leave alone. */
problem stack_problem(arena *mem, const assertion_stack *s);
/* The assertion that a `query` command adds: its subject does not hold. A bare relation stands for
 * all of its arguments. */
assertion stack_query(arena *mem, const assertion_stack *s, const sexpr *query);
/* Whether the script says that the snapshot has Horn clauses: by a rule or a query, or by a
 * universal assertion in the logic HORN. Otherwise problem_choose_reading decides. */
bool stack_says_horn(const assertion_stack *s, const problem *p);
