/* The forms of invariant that the conjecture engine tries, from the hints in the clauses. */
#pragma once

#include "solver/engine/conjecture/shape.h"
#include "solver/engine/engine.h"
#include "solver/engine/hints.h"

typedef enum {
  TEMPLATE_BOUNDS,
  TEMPLATE_PAIRS,  /* also bounds on the sums and differences of two arguments */
  TEMPLATE_GUARDS, /* bounds in each phase, as the guards tell them apart */
  TEMPLATE_ATOMS,  /* as all atoms do */
} template_style;

/* One for each predicate. */
shape_form *templates_of(arena *mem, const engine *e, const hints *all, template_style style);

/* Formulas for predicate p whose proof may need products: its queries and Boolean arguments; with
 * `signs`, also its atoms, and the signs of its arguments and of their sums and differences. */
formulas templates_with_products(arena *mem, const engine *e, size_t p, const hints *h, bool signs);
