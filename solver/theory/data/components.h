/* The numbers and Booleans that a value is made of. */
#pragma once

#include "parser/term.h"

/* Appends terms of sort Bool, Int or Real: `t` itself, a word as an integer, and for a datatype a
 * test of each constructor but the last and the components of each field. A recursive datatype is
 * opened one level deep. Arrays have none, and are appended to `arrays` if that is given. */
void term_components(arena *mem, term_store *store, const term *t, bool is_signed, terms *found,
                     terms *arrays);
