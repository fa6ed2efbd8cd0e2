/* Fills the vocabularies from the steps. A step speaks of the cells at its own indices. With one of
 * those indices solved for its counter, it speaks of the cell k: `b[i + 1] = a[n - i]` gives `b[k]`
 * and `a[n - k + 1]`, and a guard `i < n` gives the mark `n + 1`. */
#pragma once

#include "solver/engine/arrays/vocabulary.h"
#include "solver/horn/rules/problem.h"

/* Sums get names that the problem lacks. */
void gather_terms(vocabularies *v, const problem *p);
