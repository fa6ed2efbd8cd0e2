/* Equations for a person to read, as products where that is shorter. */
#pragma once

#include "solver/theory/express.h"

/* p, which has integer coefficients, as a sum or as a product. */
const term *express_shortest(expresser *e, poly p);
/* The same formula, with its equations between numbers rewritten. */
const term *term_factored(arena *mem, term_store *store, const term *t);
