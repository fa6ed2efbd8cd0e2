/* Shrinking a set of literals to a part that still has some property. */
#pragma once

#include "lirr/formula/formula.h"

/* `mem` is scratch that is closed after each call. */
typedef bool cube_property(arena *mem, formulas cube, void *data);

/* The whole cube must have the property. Blocks of literals are left out, in halving sizes. */
formulas minimal_core(arena *mem, formulas cube, cube_property *holds, void *data);
