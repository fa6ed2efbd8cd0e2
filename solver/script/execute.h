/* Carrying out one command. */
#pragma once

#include "solver/script/session.h"

typedef enum { THEN_CONTINUE, THEN_RESET, THEN_EXIT } sequel;

/* Fails with the command's error, if it has one. */
sequel execute(arena *mem, idealhorn *s, const sexpr *e);
