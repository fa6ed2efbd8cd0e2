/* The forms of invariant that the conjecture engine tries, from the hints in the clauses. */
#pragma once

#include "solver/engine/conjecture/shape.h"
#include "solver/engine/engine.h"
#include "solver/engine/hints.h"

/* One for each predicate. The stage says which: `bounds` on the arguments, also on the sums and
 * differences of `pairs`, or bounds in each phase that `all_guards` or `all_atoms` tell apart. */
shape_form *templates_of(arena *mem, const engine *e, const hints *all, tunable stage);

/* Formulas for predicate p whose proof may need products: its queries and Boolean arguments; with
 * `signs`, also its atoms, and the signs of its arguments and of their sums and differences. */
formulas templates_with_products(arena *mem, const engine *e, size_t p, const hints *h, bool signs);
