/* Which instances of a quantifier are worth having: those that make some application in its body
 * one that the formula already has (E-matching; Detlefs, Nelson and Saxe, JACM 2005). Any instance
 * is sound, so matching is loose, and looser as the lowering gets deeper. */
#pragma once

#include "solver/theory/lower.h"

/* Notes the tuple in `known`. */
bool tuple_is_new(arena *mem, table *known, terms tuple);
/* A term for each bound variable, in each tuple. `known` holds those that were returned before. */
tuples triggers_match(lowering *l, terms bound, const term *body, table *known);
