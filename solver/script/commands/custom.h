/* get-loop-summary, get-reflection, get-vanishing-ideal, get-cone and get-invariant. */
#pragma once

#include "parser/command.h"
#include "solver/script/session.h"

void command_custom(arena *mem, idealhorn *s, command_kind kind, const sexpr *e);
