/* Deciding a conjunction of terms, in all theories.
 *
 * The terms are lowered and given to the prover, and the lowering is refined where a model violates
 * it. Where that is slow, it takes turns with splitting into cases and with blasting bits.
 * SATISFIABLE comes only with an assignment under which every term evaluates to true. */
#pragma once

#include "solver/theory/evaluate.h"
#include "solver/theory/lower.h"

typedef struct {
  terms assertions;
  const struct word_signs *signs; /* optional */
  size_t depth;                   /* the highest that the lowering may go to */
} decision;

/* With `model` NULL the answer is never SATISFIABLE. */
satisfiability terms_decide(arena *mem, decision d, assignment *model);

/* An evaluator that also settles quantifiers, where the prover can at little cost. */
evaluator settling_evaluator(arena *mem, const assignment *a);
/* What a total assignment makes of a declared function, at these arguments; NULL if unknown. */
const term *assigned_application(term_store *store, const assignment *a, const declaration *f,
                                 terms arguments);
