/* The Horn system again, in the CHC-COMP format, with proved invariants next to each call. */
#pragma once

#include "solver/script/session.h"

/* `extra` is as for command_check. */
void command_strengthen(arena *mem, idealhorn *s, position where, assertions extra, bool is_query);
