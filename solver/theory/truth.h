/* What the form of a term says of its truth. */
#pragma once

#include "parser/term.h"

/* An equal term without the arguments that decide nothing, and with nested junctions as one. It
 * looks at the top of `t` only, so it suits term_map. */
const term *truth_folded(arena *mem, term_store *store, const term *t);
