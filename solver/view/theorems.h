/* Laws of a script's own function over integers or words, which say what a step of a loop does to
 * its value. Such a step halves one argument, or takes 1 or another argument from it, and may
 * double or square another. So b^e = (b²)^(e div 2), times b if e is odd. A law is guessed from the
 * function's values, and kept if induction proves it. */
#pragma once

#include "solver/view/view.h"

/* Adds those that it finds to the abstraction. */
void theorems_add(view_request *r, const declaration *f);
