/* Scripts without predicates. */
#pragma once

#include "solver/check/check.h"
#include "solver/theory/evaluate.h"

/* SATISFIABLE only with an assignment under which every assertion evaluates to true. */
satisfiability plain_decide(arena *mem, const problem *p, assignment *model);
/* The decision procedure for LIRR; UNKNOWN only if the assertions go beyond its language. */
satisfiability plain_decide_in_lirr(arena *mem, const problem *p);

/* What a total assignment makes of a declared function or constant. */
definition assigned_definition(arena *mem, term_store *store, const assignment *a,
                               const declaration *d);
