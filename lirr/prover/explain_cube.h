/* The part of explain.h that refutes one conjunction of literals. */
#pragma once

#include "lirr/prover/explain.h"

/* With the steps, the result's literals are contradictory in linear integer arithmetic. */
bool explain_cube(arena *mem, formulas cube, explained_case *result);
