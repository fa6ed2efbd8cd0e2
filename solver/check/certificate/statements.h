/* The problem and its model as the certificate states them. Each declared constant becomes a last
 * parameter of the clauses, of the predicates, and of the recursive functions that need it. The
 * assumptions become premises of each clause. */
#pragma once

#include "solver/check/certificate/certificate.h"

/* Fills in `given` and `clauses`. Fails if the rules for certificates cannot express the problem.
 */
void state_problem(certificate *result, const problem *p, assertions stated, definitions model,
                   laws theorems);
