/* Equations that define variables. Front ends name each intermediate value. Putting the value back
 * in the place of its name keeps words unreduced and makes most equations between arrays vanish. */
#pragma once

#include "parser/term.h"

typedef struct {
  bool numbers;      /* define Int and Real variables too */
  bool guarded;      /* also by equations that hold in some cases only, which gives a mere guess */
  const table *kept; /* optional: variables that must stay undefined */
} definition_style;

/* From variables and constants to the terms that the conjunction of `facts` makes them equal to.
 * There is no cycle. */
table definitions_in(arena *mem, term_store *store, terms facts, definition_style style);
/* Follows definitions until the term is no defined name. */
const term *definition_followed(const table *definitions, const term *t);
