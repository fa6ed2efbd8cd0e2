/* From a model of lowered formulas back to values of terms. Since lowering may over-approximate,
 * the result is a proposal for evaluate.h to judge. */
#pragma once

#include "solver/theory/evaluate.h"
#include "solver/theory/lower.h"

typedef struct {
  arena *mem;
  const lowering *lowering;
  const valuation *model;
  table done;
} value_reader;

/* The value of a term that has been lowered; else a default. Numbers are shared with the model. */
value read_value(value_reader *r, const term *t);
/* Values for all leaves and functions, as a total assignment. */
assignment read_assignment(arena *mem, const lowering *l, const valuation *model);
