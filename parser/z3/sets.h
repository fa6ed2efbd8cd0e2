/* z3's sets. (Set S) is (Array S Bool), and each operation on sets is a `lambda` over their cells.
 * None of these names is reserved: a script's own sort or function goes first. */
#pragma once

#include "parser/builtin.h"

/* These return NULL for a name that is not theirs. */
const sort *set_sort_named(term_store *store, const char *name, sorts arguments);
const term *set_apply(application *call);
/* For ((_ map f) array …). `function` applies f to the cells. */
typedef const term *cell_function(void *data, application *cells);
const term *array_map(application *call, cell_function *function, void *data);
