/* What a person needs after `unknown`: the reason, the open queries, what is proved of the loops
 * before them, and how to give a hint. */
#pragma once

#include "solver/script/session.h"

/* For the session's last verdict. It writes comments to the diagnostic channel. */
void explain_unknown(arena *mem, idealhorn *s, position where);
