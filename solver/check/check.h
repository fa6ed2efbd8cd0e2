/* The judge of every verdict on Horn clauses. It works on the terms that are printed and on the
 * user's assertions, and knows nothing of the engines or of how the system was reduced. */
#pragma once

#include "solver/horn/definition.h"
#include "solver/horn/derivation.h"

/* Proves each assertion with the definitions in place of the predicates. With `goals` off, it
 * proves only that the definitions are inductive: rules without a head are left out. It first
 * proves the laws that are to help, and that the functions which the model brings terminate. */
bool check_model(arena *mem, const problem *p, definitions model, theorems laws, bool goals);

/* Evaluates each step exactly: its constraints hold, its premises are what earlier steps derived,
 * and the last derives false. A repetition is proved by induction on its round. */
bool check_derivation(arena *mem, derivation d);
