/* The kinds of view. Each is described in the file that defines it. */
#pragma once

#include "solver/view/view.h"

/* In cells.c. */
view_kind cells_views, traced_cells_views, all_cells_views, all_reads_views;
/* For numbers. */
view_kind powers_views, divisors_views, theorems_views, functions_views, specifications_views,
    results_views;
/* For arrays and datatypes, in data/. */
view_kind totals_views, tallies_views, measures_views, own_folds_views, equalities_views,
    order_views;
