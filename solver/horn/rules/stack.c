#include "solver/horn/rules/stack.h"

#include "parser/elaborate.h"

#include <string.h>

assertion_stack stack_new(arena *parent) {
  arena *mem = arena_open(parent);
  return (assertion_stack){.mem = mem, .signature = script_signature(mem)};
}

void stack_push(assertion_stack *s) {
  s->now.names = signature_mark(s->signature);
  s->now.assertions = s->assertions.len;
  s->now.hints = s->hints.len;
  s->now.queries = s->queries.len;
  PUSH(s->mem, s->levels, s->now);
}

static void restore(assertion_stack *s, stack_state state, size_t depth, bool keep_names) {
  state.has_predicates |= keep_names && s->now.has_predicates;
  state.has_rule_variables |= keep_names && s->now.has_rule_variables;
  s->now = state;
  s->levels.len = depth;
  s->assertions.len = state.assertions;
  s->hints.len = state.hints;
  s->queries.len = state.queries;
  if (!keep_names)
    signature_restore(s->signature, smaller(state.names, signature_mark(s->signature)));
}

void stack_pop_to(assertion_stack *s, size_t depth, bool keep_names) {
  if (depth < s->levels.len)
    restore(s, s->levels.at[depth], depth, keep_names);
}

void stack_clear(assertion_stack *s, bool keep_names) {
  restore(s, (stack_state){0}, 0, keep_names);
}

bool stack_has_logic(const assertion_stack *s, const char *name) {
  return s->signature->logic && strcmp(s->signature->logic, name) == 0;
}

/* In a logic such as QF_UFLIA, Boolean functions are just unknown. A Boolean constant is a
 * predicate only in the company of others. */
problem stack_reading(const assertion_stack *s) {
  bool horn = stack_has_logic(s, "HORN"),
       open = horn || !s->signature->logic || stack_has_logic(s, "ALL");
  bool may_be_plain = !horn && !s->now.has_rules && !s->now.has_rule_variables;
  bool is_formula = s->now.has_rule_variables && !s->now.applies_predicates;
  bool has_predicates = s->now.has_predicates && !is_formula;
  return (problem){.functions_are_predicates = open,
                   .may_be_plain = may_be_plain,
                   .constants_are_predicates =
                       horn || (open && (has_predicates || s->now.has_rules))};
}

/* Whether the script goes on with Horn clauses may not be known yet. */
static const term *stray_variable_of(arena *mem, const assertion_stack *s, const assertion *a) {
  terms open = {0};
  term_free_variables(mem, a->term, &(table){0}, &open);
  bool is_horn =
      s->now.has_rules || (s->now.applies_predicates && stack_reading(s).functions_are_predicates);
  if ((open.len && is_horn) || (a->term->contents & HAS_HIDDEN_VARIABLE))
    refuse_stray_variable(mem, a->where,
                          open.len ? open.at[0]->name : "a variable in a recursive function");
  return open.len && !(a->term->contents & HAS_RELATION) ? open.at[0] : NULL;
}

new_functions stack_declare(arena *scratch, assertion_stack *s, command_kind kind, const sexpr *e) {
  new_functions defined = command_declare(scratch, s->signature, kind, e);
  s->now.has_rule_variables |= kind == COMMAND_DECLARE_VAR;
  const declaration *d = kind == COMMAND_DECLARE_FUN ? e->at[1].symbol->declaration : NULL;
  s->now.has_predicates |=
      kind == COMMAND_DECLARE_REL || (d && d->range == &bool_sort && d->domain.len);
  return defined;
}

void stack_assert(arena *scratch, assertion_stack *s, assertion a) {
  problem with_arguments = {.assertions = {.at = &a, .len = 1}, .functions_are_predicates = true};
  s->now.applies_predicates =
      s->now.applies_predicates || problem_is_horn(scratch, &with_arguments);
  problem alone = stack_reading(s);
  alone.assertions = (assertions){.at = &a, .len = 1};
  if (!alone.may_be_plain && problem_is_horn(scratch, &alone))
    assertion_require_horn(scratch, &alone, 0);
  else if (s->now.has_rule_variables)
    a.stray_variable = stray_variable_of(scratch, s, &a);
  PUSH(s->mem, s->assertions, a);
}

problem stack_problem(arena *mem, const assertion_stack *s) {
  problem p = stack_reading(s);
  APPEND(mem, p.assertions, s->assertions);
  p.declared = signature_declarations(mem, s->signature);
  return p;
}

assertion stack_query(arena *mem, const assertion_stack *s, const sexpr *query) {
  signature *names = s->signature;
  const sexpr *subject = &query->at[1];
  const declaration *d = subject->kind == SEXPR_SYMBOL ? subject->symbol->declaration : NULL;
  const term *reachable;
  if (d && declaration_is_uninterpreted(d) && d->range == &bool_sort)
    reachable = term_apply(&names->store, d,
                           predicate_parameters(mem, &names->store, (rules){0}, d), &bool_sort);
  else
    reachable = elaborate_as(mem, names, subject, &bool_sort);
  return (assertion){
      .term = term_not(&names->store, reachable), .where = query->where, .is_query = true};
}

bool stack_says_horn(const assertion_stack *s, const problem *p) {
  bool universal = false;
  FOR_EACH (a, p->assertions)
    universal |= a->term->op == OP_FORALL;
  return p->ends_in_query || s->now.has_rules || (universal && stack_has_logic(s, "HORN"));
}
