/* From the record of a refutation to the steps that let a linear solver repeat it.
 *
 * It works back from false. A core of the linear solver picks the premises of each fact, and
 * division with cofactors writes each member of an ideal as a sum of multiples of equations. */
#pragma once

#include "lirr/prover/explain.h"
#include "lirr/prover/record.h"

/* The record must have concluded false. With the steps, the result's literals are contradictory in
 * linear integer arithmetic. False if a core or a cofactor is out of reach. */
bool justify_refutation(arena *mem, const record *r, explained_case *result);
