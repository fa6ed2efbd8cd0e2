/* What the guessers of laws share: the functions to guess about, and the trial of a guess. */
#pragma once

#include "solver/theory/evaluate.h"
#include "solver/view/view.h"

/* The recursive functions that the rules or the views apply, each after those that it calls.
 * Without those that mention something declared, whose meaning is not fixed. */
declarations law_guess_functions(view_request *r);
/* True only the first time that the abstraction is asked about this pair. */
bool law_guess_is_untried(view_request *r, const declaration *f, const declaration *with);
/* Small values for the variables. The cells of an array near index 0 are drawn one by one. */
assignment law_guess_values(arena *mem, terms unknowns, uint64_t *seed);
/* Whether random values refute the statement. That spares it all the time that an induction is
 * given. */
bool law_guess_fails(arena *mem, terms unknowns, const term *statement);
/* Adds the guess to the abstraction's theorems if it passes tests and its induction proves it. */
bool law_guess_try(arena *mem, view_request *r, const char *name, law guess);
