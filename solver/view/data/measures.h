/* Views for values of recursive datatypes: their size, their height, and the sums of the numbers in
 * them. The size of a list is its length. A list of pairs has a sum for each side. */
#pragma once

#include "solver/view/view.h"

/* The size of a recursive value, and its sums. */
terms measures_of(view_request *r, const term *t);
