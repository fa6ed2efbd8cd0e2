/* The judge of every verdict on Horn clauses. It works on the user's terms, and knows nothing of
 * the engines or of how the system was reduced. */
#pragma once

#include "solver/horn/derivation.h"

typedef struct {
  const declaration *declaration;
  terms parameters;
  const term *body;
} definition;

typedef VECTOR(definition) definitions;

/* `meaning` is a formula over the predicate's `pre`. */
definition definition_of(arena *mem, term_store *store, rules all, const predicate *p,
                         const formula *meaning);

/* Proves each assertion with the definitions in place of the predicates. */
bool check_model(arena *mem, const problem *p, definitions model);

/* Evaluates each step exactly: its constraints hold, its premises are what earlier steps derived,
 * and the last derives false. */
bool check_derivation(arena *mem, derivation d);
/* What a step that has been checked derives: a value for each argument of its head. */
const value *inference_conclusion(arena *mem, const inference *i);
