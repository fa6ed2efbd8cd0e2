/* The Boolean structure of a formula, in CaDiCaL: a source of cubes that imply the formula. */
#pragma once

#include "lirr/formula/formula.h"

typedef struct skeleton skeleton;

/* The formulas given to these must outlive the skeleton. */
skeleton *skeleton_new(arena *mem, const formula *f);
void skeleton_assert(skeleton *s, const formula *f);

/* Finds an assignment in which `assumed`, a Boolean literal or true, holds. */
bool skeleton_solve(skeleton *s, const formula *assumed);
/* The arithmetic literals of an implicant of the first formula, in that assignment. */
formulas skeleton_cube(arena *mem, const skeleton *s);
bool skeleton_holds(const skeleton *s, const formula *literal);
