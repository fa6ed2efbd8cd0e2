/* Integer terms as polynomials in their other parts. So `i + 1 - 1` and `i` become one term, and an
 * index can be solved for its counter. */
#pragma once

#include "solver/theory/express.h"

typedef struct {
  expresser names; /* its `mem` and `store` get the results */
  table variables; /* by term */
  table done;
} forms;

variable form_variable(forms *f, const term *t);
static inline const term *form_atom(const forms *f, variable v) {
  return map_get(&f->names.names, v);
}
poly form_of(forms *f, const term *t);
const term *form_term(forms *f, poly p);
/* With each integer term in it written in the one way. */
const term *form_normal(forms *f, const term *t);
/* The normal form of `t` with `to` in the place of its part `from`, which has a variable. */
const term *form_replaced(forms *f, const term *t, const term *from, const term *to);
const term *form_shifted(forms *f, const term *t, slong offset);
bool form_mentions(arena *mem, const term *t, const term *part);
