/* A counterexample for a person. It has the steps at the heads of loops and at the results of
 * calls, and of their arguments those that have changed. */
#pragma once

#include "solver/script/session.h"

void write_trace(arena *mem, idealhorn *s, const problem *p, derivation d);
