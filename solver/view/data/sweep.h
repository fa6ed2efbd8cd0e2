/* A recursive function, read as a loop over a range: each call moves some integer parameters by a
 * constant stride, until a comparison of those stops it. So one can say at which step it comes to a
 * cell, and what it computes there.
 *
 * Strides are found by evaluation at a few values. All of this is thus only a source of guesses. */
#pragma once

#include "solver/law/law.h"

/* All terms are over the function's parameters. */
typedef struct {
  term_store *store;
  const declaration *function;
  const term *application; /* to its parameters */
  terms calls;             /* in the step */
  const term *gap;         /* it makes a step where this is positive */
  long fall;               /* of the gap in a step; positive */
  const term *step, *base; /* its definition where the gap is positive, and elsewhere */
  long *strides;           /* by parameter; 0 also for one that changes in another way */
} sweep;

/* False if the function is none. */
bool sweep_of(term_store *store, const declaration *f, sweep *s);

/* Whether the term seems to be one small integer, whatever the parameters. */
bool sweep_is_constant(const sweep *s, const term *t, long *constant);
/* Whether each step seems to add the same to the term. */
bool sweep_has_stride(const sweep *s, const term *t, long *stride);
/* Whether each call passes the parameter on as it is. */
bool sweep_keeps(const sweep *s, size_t place);
/* 1 or -1 if the gap seems to grow by that with the parameter, and otherwise 0. */
long sweep_slope(const sweep *s, size_t place);

/* The number of steps. */
const term *sweep_length(const sweep *s);
/* The term, with the parameters that have strides as they are after so many steps. */
const term *sweep_after(const sweep *s, const term *t, const term *steps);
/* The term, with the arguments of the application for the parameters. */
const term *sweep_at(const sweep *s, const term *t, const term *application);
/* The step, with this value for each call. */
const term *sweep_step_with(const sweep *s, const term *result);
/* The function's value if it stopped after one step. */
const term *sweep_once(const sweep *s);

/* For an index with a stride: that it is k in some step, and the number of steps before that one.
 */
const term *sweep_reaches(const sweep *s, const term *index, const term *k);
const term *sweep_steps_to(const sweep *s, const term *index, const term *k);
/* That the function may read cell k of an array parameter. NULL if it reads none, passes the array
 * to another function, or has an index with no stride. */
const term *sweep_reads(const sweep *s, const term *array, const term *k);

/* A theorem by induction on the gap: the claim holds wherever the function is known to end. */
law sweep_theorem(const sweep *s, const term *claim);
