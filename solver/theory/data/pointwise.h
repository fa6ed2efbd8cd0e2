/* A `lambda` is pointwise if each of its cells depends only on the cells of other arrays at the
 * same index, as those of a union of sets do. It then has a finite description, as the others have.
 */
#pragma once

#include "parser/term.h"

typedef struct {
  terms reads;  /* of those other arrays, at the bound variable; none unless it is pointwise */
  terms others; /* the largest parts of the cell that lack that variable */
} pointwise;

pointwise pointwise_parts(arena *mem, const term *lambda);
