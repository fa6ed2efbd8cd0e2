/* CaDiCaL, set up as we use it. */
#pragma once

#include "support/arena.h"

#include <ccadical.h>

/* It prints nothing, takes any positive number for a variable, and is released with the arena. */
CCaDiCaL *cadical_new(arena *mem);
