/* The sums over cells that the invariants of a program may need (see law/sums.h). */
#pragma once

#include "solver/engine/arrays/vocabulary.h"

/* Those that have been defined. */
typedef struct {
  const char *prefix; /* of their names */
  table taken;        /* the names that they may not have */
  table by_addend;
  table variables; /* of the addends, by their place and sort */
} sum_functions;

/* Terms of the step, of which a sum may matter. They are what it adds to a number, and for a
 * mapping that it stores to, the cell itself and whether that is in use, or is some index of
 * another. */
terms addends_of(vocabularies *v, const vocabulary *p, const program_step *s);
/* The sum of `t` for k from 0 to `end` - 1, with k in the place of l. It is NULL unless `t` reads
 * the cell k of some array. */
const term *addends_sum(sum_functions *known, vocabularies *v, const term *t);
