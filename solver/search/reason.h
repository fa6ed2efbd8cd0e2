/* Why a search has ended without a verdict, in words that are true of its problem. */
#pragma once

#include "solver/search/board.h"

/* `size_limit` is as tasks_run returns it. */
const char *reason_for_unknown(arena *mem, const search *s, const char *size_limit);
