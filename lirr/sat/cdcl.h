/* Conflict-driven clause learning with a theory consulted at every step of the search.
 *
 * CaDiCaL 1.5 can only hand a theory complete assignments. That suits LIRR, where a check costs a
 * Gröbner basis, but not the many small linear queries of the engines, where a simplex should
 * prune partial assignments.
 *
 * Each clause is given under a guard, and the search ends once the clauses of all true guards are
 * satisfied. So a model leaves alone whatever the question does not depend on. */
#pragma once

#include "lirr/formula/formula.h"

/* 2v for variable v, and 2v + 1 for its negation. */
typedef uint32_t literal;
typedef VECTOR(literal) literals;

enum { TRUE_LITERAL = 0 };
#define NO_LITERAL UINT32_MAX

typedef struct cdcl cdcl;

typedef struct {
  void *data;
  /* Told of each new literal, which may imply more, then asked to check them. Each returns false
   * after filling `conflict` with true literals that cannot all hold. */
  bool (*assign)(void *data, literal l, literals *conflict);
  bool (*check)(void *data, literals *conflict);
  /* Appends the earlier literals that made it imply `l` without a cause. */
  void (*explain)(void *data, literal l, literals *causes);
  void (*push)(void *data);
  void (*pop_to)(void *data, size_t level);
  /* 1 if `l` costs the theory nothing now, -1 if its negation does, or 0. */
  int (*favours)(void *data, literal l);
  /* Clauses have been dropped, so fewer literals are needed. */
  void (*tidy)(void *data);
} theory;

cdcl *cdcl_new(arena *mem, theory t);
/* Returns its positive literal. */
literal cdcl_variable(cdcl *s);
/* 1, -1, or 0 if unassigned. */
int cdcl_value(const cdcl *s, literal l);

/* If the guard is true, so is one of the options. Undoes the search as far as it has to.
 * The clause is dropped some time after the guard stops being needed. */
void cdcl_add(cdcl *s, literal guard, literals options);
/* Lets it drop a clause that was added with the same arguments. */
void cdcl_forget(cdcl *s, literal guard, literals options);
bool cdcl_has_clauses(const cdcl *s, literal guard);
/* Whether a clause, an assumption or a branch may rely on its being true. */
bool cdcl_is_needed(const cdcl *s, literal l);
/* Makes it needed for good. */
void cdcl_keep(cdcl *s, literal l);

/* For the theory: the unassigned `l` follows from `cause`. If that is NO_LITERAL, it follows from
 * what `explain` will say, and the theory is not told of it again. */
void cdcl_imply(cdcl *s, literal l, literal cause);

/* Undoes the search. */
void cdcl_reset(cdcl *s);
/* Begins a question. The assumptions must stay in place until it is answered. */
void cdcl_assume(cdcl *s, literals assumptions);
/* In this question, a model must say whether `l` holds. It is tried first. */
void cdcl_branch(cdcl *s, literal l);
/* Continues from the current assignment, which stays in place if it is a model. */
satisfiability cdcl_solve(cdcl *s);
/* After UNSATISFIABLE: assumptions that suffice for it. */
literals cdcl_core(const cdcl *s);
