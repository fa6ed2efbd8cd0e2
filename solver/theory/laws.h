/* The part of lowering that adds instances of laws (see law/law.h): the library's for the functions
 * that are the library's, and the lowering's own `theorems`. */
#pragma once

#include "solver/law/library.h"
#include "solver/theory/lower.h"

/* The library's entry for a recursive function, or NULL. */
const library_entry *laws_entry(lowering *l, const declaration *f);
/* Records an application. `is_inner` says that an unfolding has brought it; it then gets only the
 * theorems over datatypes, and the laws whose matching says so. */
void laws_note(lowering *l, const term *application, bool is_inner);
/* Adds the instances that the terms so far trigger. False if none of them is new. */
bool laws_instantiate(lowering *l);
