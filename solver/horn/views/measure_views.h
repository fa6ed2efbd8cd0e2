/* Views for values of recursive datatypes (see views.h): their size, their height, and the sum of
 * the integers in them. The size of a list is its length. */
#pragma once

#include "solver/horn/system.h"

/* False if no predicate has such a parameter. */
bool add_measure_views(arena *mem, term_store *store, const problem *p, size_t predicates,
                       abstraction *a);
