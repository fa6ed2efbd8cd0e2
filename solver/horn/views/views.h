/* Views: terms over a predicate's parameters that become arguments of their own. An invariant that
 * is polynomial in the views can then speak of what polynomials cannot. Any views are sound; with
 * fewer, the clauses allow more. */
#pragma once

#include "solver/horn/system.h"

/* For each predicate, the components of its parameters (see theory/data/components.h). With
 * `constants`, also the numeric constants of the script, which thus keep their value along a run.
 */
abstraction first_views(arena *mem, term_store *store, const problem *p, rules all, bool constants);
/* A copy that can be extended. */
abstraction views_copy(arena *mem, const abstraction *a, size_t predicates);
/* False if the set has it already. */
bool view_add(arena *mem, view_set *set, const term *view);
/* From the declarations of the predicates to their places. */
table predicate_places(arena *mem, const problem *p);
