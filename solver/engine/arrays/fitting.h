/* Claims that are equations. Each is fitted in one region, and then gets the widest guards under
 * which it holds. */
#pragma once

#include "solver/engine/arrays/study.h"

/* Also sets where the numbers are `explained`. */
void fitting_add_claims(study *s);
