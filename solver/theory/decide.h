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
  bool matches_only;              /* no instance of a quantifier is taken from a model that fails */
  laws theorems;                  /* that may be taken for granted */
  bool keeps_to_domains;          /* as in the lowering */
} decision;

/* The depth at which models and candidates for them are checked. */
enum { CHECKING_DEPTH = 3 };

/* With `model` NULL the answer is never SATISFIABLE. */
satisfiability terms_decide(arena *mem, decision d, assignment *model);
/* Whether the prover alone refutes the assertions together with the optional terms. If so, `needed`
 * says for each of those whether the refutation has used it. */
bool terms_refute(arena *mem, decision d, terms optional, bool *needed);
