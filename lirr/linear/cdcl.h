/* Conflict-driven clause learning with a theory consulted at every step of the search.
 *
 * CaDiCaL 1.5 can only hand a theory complete assignments. That suits LIRR, where a check costs a
 * Gröbner basis, but not the many small linear queries of the engines, where a simplex should
 * prune partial assignments. */
#pragma once

#include "lirr/formula/formula.h"

/* 2v for variable v, and 2v + 1 for its negation. */
typedef uint32_t literal;
typedef VECTOR(literal) literals;

typedef struct cdcl cdcl;

typedef struct {
  void *data;
  /* Told of each new literal, then asked to check them. Each returns false after filling
   * `conflict` with true literals that cannot all hold. */
  bool (*assign)(void *data, literal l, literals *conflict);
  bool (*check)(void *data, literals *conflict);
  void (*push)(void *data);
  void (*pop_to)(void *data, size_t level);
  /* The literal of this variable to decide on, given the one that was last true. */
  literal (*choose)(void *data, literal saved);
} theory;

cdcl *cdcl_new(arena *mem, theory t);
/* Returns its positive literal. The search leaves it alone unless it is relevant. */
literal cdcl_variable(cdcl *s);
void cdcl_set_relevant(cdcl *s, literal l, bool relevant);
void cdcl_prefer(cdcl *s, literal l);

/* Undoes the search. Clauses can be added only after this. */
void cdcl_reset(cdcl *s);
void cdcl_add(cdcl *s, literals clause);
/* For the theory: `cause`, which is true, implies `l`, which is unassigned. */
void cdcl_imply(cdcl *s, literal l, literal cause);

/* Continues from the current assignment, which stays in place if it is a model. */
satisfiability cdcl_solve(cdcl *s, literals assumptions);
/* After UNSATISFIABLE: assumptions that suffice for it. */
literals cdcl_core(const cdcl *s);
/* 1, -1, or 0 if unassigned. */
int cdcl_value(const cdcl *s, literal l);
