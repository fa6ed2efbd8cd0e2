/* The judge of every verdict on Horn clauses. It works on the terms that are printed and on the
 * user's assertions, and knows nothing of the engines or of how the system was reduced. */
#pragma once

#include "solver/horn/definition.h"
#include "solver/horn/derivation.h"

typedef enum {
  MODEL_INDUCTIVE, /* rules without a head are left out */
  MODEL_SAFE,
  MODEL_CERTIFIABLE /* safe, with the script's functions unfolded only on their domains */
} model_standard;

/* Proves each assertion with the definitions in place of the predicates. It first proves that the
 * functions which the model brings end, and each of the theorems. Beyond those it uses only the
 * library's laws, for the functions that are the library's. */
bool check_model(arena *mem, const problem *p, definitions model, laws theorems,
                 model_standard standard);

/* Evaluates each step exactly: its constraints hold, its premises are what earlier steps derived,
 * and the last derives false. A repetition is proved by induction on its round. A weakened rule
 * makes no step. */
bool check_derivation(arena *mem, derivation d);

/* The same in two parts, for derivations that share their first steps. */
typedef struct {
  const declaration *predicate; /* NULL for false */
  const value *arguments;
} checked_fact;
typedef VECTOR(checked_fact) checked_facts;

/* What the steps derive, up to the first that does not hold. */
checked_facts check_steps(arena *mem, derivation d);
bool check_last_step(arena *mem, checked_facts before, const inference *last);
