/* Shortcuts through simple loops: where one path of a clause from a predicate to itself has a
 * polynomial closed form, one step can stand for any number of iterations. */
#pragma once

#include "solver/horn/derivation.h"

typedef struct {
  const clause *clause;
  polys next;       /* one iteration, for each argument; 0 for a Boolean, which is kept */
  variable counter; /* of iterations, at least 2 */
  /* Over `pre`, `post` and the counter. It implies that so many iterations lead from one to the
   * other. */
  const formula *formula;
} shortcut;

typedef VECTOR(shortcut) shortcuts;

shortcuts shortcuts_of(arena *mem, const horn_system *s, const clause *c);
/* Appends the iterations that follow the last step. */
void shortcut_unfold(arena *mem, const horn_system *s, const shortcut *taken, size_t count,
                     trace *steps);
