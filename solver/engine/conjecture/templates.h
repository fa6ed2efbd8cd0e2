/* The forms of invariant that the conjecture engine tries, from the hints in the clauses. */
#pragma once

#include "lirr/shape.h"
#include "solver/engine/engine.h"
#include "solver/engine/hints.h"

typedef enum {
  TEMPLATE_BOUNDS,       /* on the arguments */
  TEMPLATE_PAIRS,        /* also on their sums and differences */
  TEMPLATE_BRANCHES,     /* also on the terms that some branch of a clause leaves bounded */
  TEMPLATE_GUARD_PHASES, /* bounds in each phase that the guards tell apart */
  TEMPLATE_ATOM_PHASES,  /* in each phase that any atoms do */
} template_kind;

/* One for each predicate. */
shape_form *templates_of(arena *mem, const engine *e, const hints *all, template_kind kind);

/* Formulas for predicate p whose proof may need products: its queries and Boolean arguments; with
 * `signs`, also its atoms, and the signs of its arguments and of their sums and differences. */
formulas templates_with_products(arena *mem, const engine *e, size_t p, const hints *h, bool signs);
