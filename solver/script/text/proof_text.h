/* The text of a counterexample. */
#pragma once

#include "solver/script/session.h"

/* Repetitions are written out, unless the options or their length say otherwise. */
void write_proof(arena *mem, idealhorn *s, derivation d);
