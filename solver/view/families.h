/* Functions that an invariant may have to name: the script's own recursive ones, powers, the gcd,
 * and the values that a deterministic loop has after k rounds. */
#pragma once

#include "solver/horn/system.h"

/* Functions with the same parameters, which are always applied together. */
typedef struct {
  declarations members;
  terms first_arguments; /* numerals that are worth a try there */
  bool is_symmetric;
} family;

typedef VECTOR(family) families;

/* Those that the clauses give a reason for. */
families families_of(arena *mem, term_store *store, const problem *p, const horn_system *s,
                     bool is_for_reader);
