/* Scripts without predicates. */
#pragma once

#include "solver/horn/definition.h"
#include "solver/theory/evaluate.h"

/* SATISFIABLE only with an assignment under which every assertion evaluates to true, where
 * the functions in `defined` are what their axioms say. `matches_only` is as in decide.h. */
satisfiability plain_decide(arena *mem, const problem *p, bool matches_only, assignment *model,
                            definitions *defined);
/* As problem_set_assumptions_apart, and solves them. */
satisfiability plain_set_assumptions_apart(arena *mem, problem *p, assignment *solution);
/* The decision procedure for LIRR; UNKNOWN only if the assertions go beyond its language. */
satisfiability plain_decide_in_lirr(arena *mem, const problem *p);

/* What a total assignment makes of a declared function or constant. */
definition plain_definition(arena *mem, term_store *store, const assignment *a,
                            const declaration *d);
