/* From a model of lowered formulas back to values of terms. Since lowering over-approximates, the
 * result is a proposal for evaluate.h to judge. */
#pragma once

#include "lirr/formula/valuation.h"
#include "solver/theory/evaluate.h"
#include "solver/theory/lower.h"

/* The value of a term that has been lowered. Numbers are shared with the model. */
value read_value(arena *mem, const lowering *l, const valuation *model, const term *t);
/* Values for all leaves and functions, as a total assignment. */
assignment read_assignment(arena *mem, const lowering *l, const valuation *model);
