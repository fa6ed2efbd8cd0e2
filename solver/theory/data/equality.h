/* The part of lowering that compares arrays and datatypes.
 *
 * Records and sums are compared field by field. An equation between arrays, or between opaque
 * recursive values, is a flag. Where it holds, the two agree on all that is read of either; where
 * it fails, they differ at a witness (after de Moura and Bjørner, FMCAD 2009). */
#pragma once

#include "solver/theory/readback.h"

const formula *data_equality(lowering *l, const term *a, const term *b);
/* Whether data_equality has been asked about these normal terms. */
bool data_are_compared(lowering *l, const term *a, const term *b);
/* Adds the side conditions that the flags and reads so far call for. */
void data_instantiate(lowering *l);
/* For a lazy lowering: adds those that the model violates. */
void data_refine(lowering *l, value_reader *r);
/* Adds to the frontier that recursive values which differ do so within the depth. */
void data_frontier(lowering *l);
