/* The forms of invariant that the conjecture engine tries, from the hints in the clauses. */
#pragma once

#include "solver/engine/conjecture/shape.h"
#include "solver/engine/engine.h"
#include "solver/engine/hints.h"

typedef enum {
  SPLIT_NONE,
  SPLIT_EACH_GUARD, /* by one guard at a time */
  SPLIT_ALL_GUARDS, /* by all of them at once */
  SPLIT_ALL_ATOMS,  /* by the other atoms too */
  SPLIT_PARITY,     /* by all guards and the parity of each argument in turn */
} split_style;

typedef struct {
  split_style split;
  bool pairs; /* bound sums and differences of two arguments */
} form_style;

/* One for each predicate. */
shape_form *templates_of(arena *mem, const engine *e, const hints *all, form_style style);

/* Formulas for predicate p whose proof may need products: its queries and Boolean arguments; from
 * degree 1, signs and comparisons of arguments; with degree 2, of their products too. */
formulas templates_with_products(arena *mem, const engine *e, size_t p, const hints *h,
                                 size_t degree);
