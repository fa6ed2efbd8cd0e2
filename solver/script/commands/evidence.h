/* The commands that ask about the last verdict. A model is shortened when it is first asked for,
 * and all of them then speak of that one model. */
#pragma once

#include "solver/script/session.h"

void command_get_model(arena *mem, idealhorn *s, position where);
void command_get_value(arena *mem, idealhorn *s, const sexpr *list);
/* `name` is optional: that of a query. */
void command_get_proof(arena *mem, idealhorn *s, position where, const sexpr *name);
/* Writes it in one piece, or not at all. */
void command_get_certificate(arena *mem, idealhorn *s, position where, idealhorn_channel channel);
