/* What runs of `at_least` iterations tell of a loop's summary. Each takes an ideal that is known to
 * hold of those runs, and has a counted effort. */
#pragma once

#include "solver/horn/run/completeness.h"
#include "solver/search/loop/loop_question.h"

/* Up to which degree the ideal has all their equations. */
completeness fitted_completeness(arena *mem, const loop_program *p, size_t at_least, polys ideal);
/* Equations that are fitted to them and then proved; none if the ideal has them all. The `known`
 * states are from fitted_completeness. */
summary fitted_summary(arena *mem, const loop_program *p, size_t at_least, polys ideal,
                       states known);
