/* Fills the vocabularies from the steps. A step speaks of the cells at its own indices. With one of
 * those indices solved for its counter, it speaks of the cell k: `b[i + 1] = a[n - i]` gives `b[k]`
 * and `a[n - k + 1]`, and a guard `i < n` gives the mark `n + 1`. */
#pragma once

#include "solver/engine/arrays/vocabulary.h"

/* The names of sums begin with the prefix, and are not among those that are `taken`. */
void gather_terms(vocabularies *v, const char *prefix, const table *taken);
