/* The range of a bound variable, read from the linear comparisons in its quantifier's guard. */
#pragma once

#include "solver/check/certificate/lemma.h"

/* Terms without the quantifier's variables. Each is NULL if none was found. */
typedef struct {
  const term *least, *most;
} bounds;

/* The body of the `forall` holds wherever its first variable is outside these. */
bounds bounds_of_first(certifier *c, const term *quantifier);
