/* suggest, and what has become of the hints. */
#pragma once

#include "solver/script/session.h"

void command_suggest(arena *mem, idealhorn *s, const sexpr *e);
/* Fails unless the definition can be a hint for its predicate. */
void hint_require_fit(arena *mem, const idealhorn *s, const definition *d, position where);
/* (get-info :hints) */
void command_get_hints(arena *mem, idealhorn *s, position where, text *out);
