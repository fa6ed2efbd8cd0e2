/* Constraints over copies of the variables of rules, with backtracking. Equations are solved by
 * unification, or for their one unknown number. Other constraints wait until their variables are
 * known. It refutes only what is false, but it does not refute all that is. */
#pragma once

#include "solver/theory/value.h"

typedef struct scope scope;

/* A term, with the copies of its variables. So no rule is ever copied (structure sharing). */
typedef struct {
  const term *term;
  scope *scope; /* NULL for a constant */
} closure;

/* That the two are equal, or that they differ. */
typedef struct {
  closure a, b;
  bool are_equal;
  bool is_settled;
} constraint;

typedef struct {
  arena *mem;
  term_store *store;
  VECTOR(closure *) bound;
  VECTOR(constraint) waiting;
  indices settled;
} unifier;

typedef struct {
  size_t bound, waiting, settled;
} unifier_mark;

unifier_mark unifier_now(const unifier *u);
void unifier_undo(unifier *u, unifier_mark mark);

/* What the following put in `mem` is needed until their work is undone. */
scope *unifier_scope(arena *mem, terms originals);
/* These return false if the constraints are found to contradict each other. */
bool unifier_equate(arena *mem, unifier *u, closure a, closure b);
bool unifier_assume(arena *mem, unifier *u, closure fact);
/* Looks again at the constraints that wait, from this one on. */
bool unifier_propagate(arena *mem, unifier *u, size_t first);

/* With what is known of its variables. Those that are free become new variables, which `copies`
 * remembers. */
const term *unifier_term(term_store *store, closure c, table *copies);
/* The constraints that still wait, likewise. */
terms unifier_rest(term_store *store, const unifier *u, table *copies);
