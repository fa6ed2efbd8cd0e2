/* check-sat, query, and the commands that ask about their answer. */
#pragma once

#include "solver/script/session.h"

/* `extra` is asserted for this command only. With `inverted`, sat means unsafe, as after `query`.
 */
void command_check(arena *mem, idealhorn *s, position where, assertions extra, bool inverted);

void command_get_model(arena *mem, idealhorn *s, position where);
void command_get_proof(arena *mem, idealhorn *s, position where);
void command_get_value(arena *mem, idealhorn *s, const sexpr *list);

/* The assertion that says that the subject of (query ...) is unreachable. */
assertion query_assertion(arena *mem, signature *names, const sexpr *query);
