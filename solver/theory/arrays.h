/* The part of lowering that knows arrays: a read goes through the stores to a cell of some unknown
 * array, and equal arrays agree at each index that is read or written. */
#pragma once

#include "solver/theory/lower.h"

/* A simpler term for (select a i), or NULL if a is unknown. */
const term *array_read(lowering *l, const term *select);
const formula *array_equality(lowering *l, const term *a, const term *b);
/* Adds the side conditions of the equalities. */
void arrays_finish(lowering *l);
/* An Int index that differs from all others, so that its cell stands for the rest; or NULL. */
const term *arrays_other_index(const lowering *l);
