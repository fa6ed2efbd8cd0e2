/* Terms that the usual ways of going through an array call for, though no step has them. */
#pragma once

#include "solver/engine/arrays/vocabulary.h"

/* The marks so far, at the first values of their counters. */
void patterns_add_starts(vocabularies *v);
/* For strides, arrays that are inverse, indices that move together, and ring buffers. */
void patterns_add_own(vocabularies *v);
/* The terms so far for a copy of their array, and for the parents in a tree. */
void patterns_add_variants(vocabularies *v);
