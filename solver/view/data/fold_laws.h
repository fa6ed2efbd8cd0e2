/* Theorems about the functions over recursive datatypes that the views or the rules apply, whoever
 * has defined them. A few forms are tried for each function, and kept if induction proves them:
 *
 * - A number is not negative, as a size is.
 * - A value that is built as Peano's numbers are is known by its number.
 * - The number of a value that a function builds is the sum of those of its arguments, and perhaps
 *   of one more term. So appending two lists adds their lengths. */
#pragma once

#include "solver/view/view.h"

/* Adds them to the request's abstraction, for the functions that it has not had before. */
void fold_laws_find(view_request *r);
