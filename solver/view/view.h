/* Views: terms over a predicate's parameters that become arguments of their own. An invariant that
 * is polynomial in the views can then speak of what polynomials cannot. Any views are sound; with
 * fewer, the clauses allow more.
 *
 * A kind of view is one function, NAME_views, with a row in search/strategy.c. Its terms may
 * apply the library's functions (law/library.h), or recursive functions that it defines
 * (law/helpers.h). It cannot give a function a law: the `theorems` that it adds to the abstraction
 * are only guesses to the checker. */
#pragma once

#include "solver/horn/run/samples.h"
#include "solver/task/tunables.h"

typedef struct {
  arena *mem;
  term_store *store;
  const problem *problem;
  rules rules;
  table places; /* from the declarations of the predicates to their places */
  /* Optional: that of the abstraction that is extended. A kind that extends none sees the first
   * one that has been made. */
  const horn_system *system;
  const horn_system *reduced; /* the same, as the engines see it */
  /* Optional, by rule: those that false traces have taken. A kind that sets its abstraction's
   * `traced` is asked again whenever a false trace takes a further rule. */
  const bool *traced;
  bool is_for_reader; /* the facts are the answer, and not a means to a verdict */

  /* The kind changes these. */
  abstraction abstraction;
  /* Optional, by predicate: reachable states, with the new views. A kind gives them if the clauses
   * leave the values of its views open, so that no engine could draw any. */
  const states *samples;
  /* If the kind leaves this non-NULL, it is called again with it, to make a further abstraction
   * with other views. */
  void *rest;
} view_request;

/* Returns false if the kind does not apply. */
typedef bool view_kind(view_request *r);

/* The plain views are the components of the parameters (see theory/data/components.h). With
 * `constants`, also the numeric constants of the script, which thus keep their value along a run.
 */
view_request view_plain(arena *mem, term_store *store, const problem *p, rules all, bool constants);
/* A copy that can be extended. */
abstraction view_copy(arena *mem, const abstraction *a, size_t predicates);
/* That of the predicate which is applied. */
static inline size_t view_place(const view_request *r, const term *atom) {
  assert(atom->op == OP_APPLY && set_has(&r->places, id_of(atom->declaration)));
  return index_get(&r->places, id_of(atom->declaration));
}
/* Adds a view to predicate p. False if it has that already. */
bool view_add(view_request *r, size_t p, const term *view);
/* The rules' applications of recursive functions, and those functions. */
terms view_own_applications(const view_request *r);
declarations view_own_functions(const view_request *r);
/* Whether a theorem equates the function with a polynomial. It then needs no view. */
bool view_is_polynomial(const view_request *r, const declaration *f);
/* States of the request's system, by predicate. They are small enough to evaluate functions at. */
const states *view_samples(const view_request *r);
/* Keeps new functions from the names of the helpers that the definitions apply. */
void view_reserve_names(view_request *r, definitions beside);
/* A name for a new function: `wanted`, with a number if the script or another view has taken it. */
const char *view_name(view_request *r, const char *wanted);
