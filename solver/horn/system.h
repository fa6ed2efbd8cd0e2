/* Horn clauses as formulas. A predicate has its Bool, Int and Real arguments, then its views (see
 * view/view.h). Queries derive one more predicate, the goal, so the system is safe exactly if the
 * goal is underivable. */
#pragma once

#include "solver/horn/rules/rule.h"
#include "solver/theory/lower.h"

typedef struct {
  terms parameters, views;
  const term
      *index; /* or NULL: a variable in the views, for all values of which the predicate holds */
} view_set;

/* How arrays, datatypes, words and recursive functions are abstracted to arithmetic. */
typedef struct {
  view_set *sets; /* by predicate */
  const struct word_signs *signs;
  wrapping wrapping;
  /* Some views are cells of arrays. Equations that define numeric variables are then substituted
   * too, so that equal indices become the same term. */
  bool has_cells;
  /* Optional, by rule: in those that it does not mark, arrays and cells are not compared, and what
   * they read becomes no view. */
  const bool *traced;
  bool hides_bits;    /* as in the lowering */
  laws theorems;      /* proved of the functions in the views */
  table helpers;      /* the names of the functions that views have brought, and their purposes */
  bool all_instances; /* a call is repeated for each index that its clause reads */
} abstraction;

typedef struct {
  const declaration *declaration; /* NULL for the goal */
  variables pre, post; /* its arguments as the first premise of a clause, and as a head */
  view_set views;
} predicate;

typedef struct {
  size_t predicate;
  variables parameters; /* the predicate's `pre` when the clause was made */
  variables arguments;  /* distinct; for a clause's first call, the same */
} call;

typedef VECTOR(call) calls;

/* How a clause came about, so that its steps can be taken back to the rules. */
typedef enum {
  ORIGIN_RULE,
  ORIGIN_SAME,     /* `first`, simplified or with fewer arguments */
  ORIGIN_EITHER,   /* `first` or `second` */
  ORIGIN_RESOLVED, /* `first`, with `second` in the place of its call at `place` */
} origin;

typedef struct clause {
  size_t head;
  calls body;
  const formula *constraint;
  origin origin;
  const struct clause *first, *second;
  size_t place;
  call middle;
  const formula *joint; /* the constraint with the arguments of `middle`, or the rule's variables */
  const rule *rule;
  const lowering *lowering;
} clause;

typedef VECTOR(const clause *) clauses;

typedef struct {
  VECTOR(predicate) predicates; /* the goal is the last */
  clauses clauses;
  clauses *deriving, *using; /* by predicate */
  abstraction abstraction;   /* only from system_of_rules */
  rationals moduli;          /* at which something wraps, in descending order */
} horn_system;

static inline size_t system_goal(const horn_system *s) { return s->predicates.len - 1; }

/* `earlier` is optional: a system of the same rules, whose terms are in the store. What is the same
 * in both is taken from it, and is not lowered again. */
horn_system system_of_rules(arena *mem, term_store *store, const problem *p, rules all,
                            const abstraction *a, const horn_system *earlier);
/* Only which predicates each rule derives and calls. Its clauses have no constraints. */
horn_system system_graph(arena *mem, const problem *p, rules all);
/* The terms for a predicate's variables, given those for its parameters and its index. The index
 * may be NULL, and then stays as it is. */
terms views_at(arena *mem, term_store *store, const view_set *set, terms parameters,
               const term *index);
/* The same predicates with other clauses. */
horn_system system_with(arena *mem, const horn_system *s, clauses list);
horn_system system_without_queries(arena *mem, const horn_system *s);
/* The same predicates, with those parts of the clauses that say exactly what their rules do. Each
 * state that it derives is reachable, whatever the script's unknown functions mean. The clauses
 * must come straight from rules. Queries are left out. */
horn_system system_exact(arena *mem, const horn_system *s);
/* Whether the literal is a congruence that stands for an equation between words. */
bool system_is_word_equation(const horn_system *s, const formula *literal);
size_t system_find(const horn_system *s, const declaration *d);
size_t system_degree(const horn_system *s);
/* Those of `all` that have an arithmetic sort. */
terms arithmetic_terms(arena *mem, terms all);

/* The head's and the calls' variables. */
variables clause_interface(arena *mem, const horn_system *s, const clause *c);
/* A formula over a predicate's `pre`, said of a call or of a head. */
const formula *at_call(arena *mem, const call *c, const formula *f);
const formula *at_head(arena *mem, const predicate *p, const formula *f);
/* The constraint, with `meanings[p]` for each call of p but the one at `skipped`. */
const formula *clause_premise(arena *mem, const clause *c, const formula *const *meanings,
                              size_t skipped);
