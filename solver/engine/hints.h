/* What the clauses suggest about each predicate. None of it is known to hold. */
#pragma once

#include "solver/horn/system.h"

/* All formulas are over the predicate's `pre`. */
typedef struct {
  formulas guards;  /* literals that decide which way its own loop, then any clause, goes */
  formulas atoms;   /* those, and the literals that describe how it is entered or queried */
  formulas queries; /* what the queries demand of it */
} hints;

const hints *hints_of(arena *mem, const horn_system *s);
/* The `queries` alone. */
formulas hints_of_queries(arena *mem, const horn_system *s, size_t p);
