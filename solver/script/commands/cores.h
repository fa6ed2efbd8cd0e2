/* get-unsat-core and get-unsat-assumptions. */
#pragma once

#include "solver/script/session.h"

/* With `assumed`, of the assumptions of check-sat-assuming; else of the named assertions. */
void command_get_core(arena *mem, idealhorn *s, position where, bool assumed);
