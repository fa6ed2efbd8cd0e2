/* Theorems about the functions over recursive datatypes that the views or the rules apply, whoever
 * has defined them. A few forms are tried for each function, and kept if induction proves them:
 *
 * - A numeric function, such as a size, is never negative.
 * - A numeric function of a datatype shaped like Peano's numbers is injective.
 * - If f builds a value and m is numeric, m(f(x, y)) is m(x) + m(y), perhaps plus 1 or a numeric
 *   argument of f. For example, appending two lists adds their lengths. */
#pragma once

#include "solver/view/view.h"

/* Adds them to the request's abstraction, for the functions that it has not had before. */
void fold_laws_find(view_request *r);
