/* What a partial assignment forces in a formula, without search: the last open part of a
 * disjunction, and the last open variable of an equation. */
#pragma once

#include "lirr/formula/formula.h"

typedef struct {
  arena *mem;
  point *x;
  formulas goals; /* the formula holds exactly if these do: literals and disjunctions */
  table adopted;
  bool progressed;
  /* The first `pursued` goals have been examined, and need another look only if they mention a
   * variable in `assigned`. */
  size_t pursued;
  uint64_t assigned; /* the formula_mask_of each variable that has newly got a value */
} propagator;

/* A polynomial with the known values put in. It is slope * open + offset, where `open` is the one
 * variable without a value, or 0 if there is none. It is `tangled`, and has no such form, if it has
 * several such variables or is not linear in the one. */
typedef struct {
  variable open;
  bool tangled;
  rational slope, offset;
} residual;

typedef struct {
  bool has[2];
  rational at[2]; /* the lower and the upper end */
} interval;

enum { PROPAGATOR_DEPTH = 4 };

void propagator_adopt(propagator *a, const formula *f);
/* 1, or -1 for a fraction in the place of an integer. */
int propagator_assign(propagator *a, variable v, rational value);
/* False on a conflict. */
bool propagator_run(propagator *a);
/* Assigns a variable whose bounds leave it one value or none, as those of a quotient do. */
bool propagator_force(propagator *a);

residual propagator_residual(const propagator *a, poly p);
/* 1, -1, or 0 if the known values do not tell within `depth` levels. */
int propagator_truth(const propagator *a, const formula *f, int depth);
/* The parts of a disjunction that may still hold. */
formulas propagator_open_parts(const propagator *a, const formula *f);
/* From the goals in which v is the only open variable. Strict bounds on a real count as weak. */
interval propagator_interval(const propagator *a, variable v);
bool interval_is_single(const interval *range);
