/* An incremental solver for ordinary arithmetic with products. SATISFIABLE comes with a true
 * model, and UNSATISFIABLE rests on exact reasoning alone.
 *
 * The linear solver proposes cubes, and products.h judges those whose model multiplies wrongly. */
#pragma once

#include "lirr/linear/linear.h"

typedef struct prover prover;

enum { PROVER_QUICK = 2, PROVER_USUAL = 6, PROVER_THOROUGH = 16 };

/* `effort` is the number of rounds of lemmas for a cube; time is granted in proportion. */
prover *prover_new(arena *mem, size_t effort);
/* The formula must outlive the prover. */
void prover_assert(prover *p, const formula *f);
/* From now on it may ignore a disjunction of literals that was asserted. */
void prover_forget(prover *p, const formula *clause);
satisfiability prover_check(prover *p, formulas assumptions);
satisfiability prover_check_with(prover *p, const formula *assumption);
/* After UNKNOWN: whether it finds a model in another cube than the one that it could not decide.
 * It rules such cubes out for good, so its later refutations mean nothing. */
bool prover_look_elsewhere(prover *p);

/* Valid until the next check. After UNKNOWN, the model is one of the linear relaxation, or NULL. */
const valuation *prover_model(const prover *p);
formulas prover_core(const prover *p);
linear_solver *prover_relaxation(prover *p);

/* One question. The model, if asked for, lives in `mem`. */
satisfiability formula_check(arena *mem, const formula *f, size_t effort, point *model);
bool formula_is_refuted(arena *mem, const formula *f);
/* Whether it can prove that. */
bool formula_entails(arena *mem, const formula *premise, const formula *claim);
