/* The search for a domain on which a script's recursive functions end, such as n ≥ 0 for a
 * factorial whose base is n = 0. It only guesses; termination.h decides. */
#pragma once

#include "parser/command.h"

/* Gives each of the functions, which are defined together, its `ends_where`: true if it can, and
 * otherwise a few bounds on the parameters and constants, its base cases, or false. Returns the
 * function at which the time ran out, or NULL. That one and those still to come get false. */
const declaration *domains_find(arena *mem, term_store *store, new_functions group);
