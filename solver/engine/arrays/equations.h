/* Equations that hold in some rows of a grid, each of which gives one number as a polynomial in
 * others. They are fitted modulo a prime, so they are guesses. */
#pragma once

#include "solver/engine/arrays/grid.h"

typedef struct {
  /* An equation is solved for the last of its numbers. The first few are sizes: indices and their
   * bounds, which may have high powers. */
  terms numbers;
  size_t sizes;
  const bool *is_wanted; /* by number: an equation for it */
  size_t degree;         /* the highest that is tried */
} equation_question;

typedef struct {
  size_t subject; /* among the numbers */
  const term *term;
} fitted_equation;

typedef VECTOR(fitted_equation) fitted_equations;

fitted_equations equations_in(grid *g, term_store *store, const uint64_t *rows,
                              const equation_question *q);
