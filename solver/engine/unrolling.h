/* The derivations up to some height, as one formula in a prover. It is a tree with a child for each
 * place in a clause's body; with linear clauses it is a chain. A leaf puts no condition on its
 * states, so the derivations are whole only if the leaves are assumed to be unused. */
#pragma once

#include "lirr/prover/prover.h"
#include "solver/horn/trace.h"

/* A predicate that a node may have to derive. */
typedef struct demand {
  size_t predicate;
  const formula *active;
  variables values;
  VECTOR(struct option) options;
} demand;

typedef struct {
  arena *mem;
  const horn_system *system;
  prover *prover;
  bool is_linear;              /* then the prover must not be given a product */
  const routes *accelerations; /* optional, by predicate */
  struct node *root;
  VECTOR(struct node *) leaves;
  VECTOR(const demand *) premises; /* all demands below the root */
} unrolling;

/* It is only a root. */
unrolling unrolling_new(arena *mem, const horn_system *s, const routes *accelerations);
/* Adds a demand to the root, before it is expanded. Its values are the predicate's `pre`. */
const demand *unrolling_demand(unrolling *u, size_t p);
/* Assumptions that say that no leaf is used. */
formulas unrolling_closure(arena *mem, const unrolling *u);
/* Expands the leaves that a core mentions, or all of them if it mentions none. */
void unrolling_deepen(unrolling *u, formulas core);
/* The derivation in the prover's model, which must use no leaf. `choices` gets what it chose. */
trace unrolling_trace(arena *mem, const unrolling *u, const demand *d, formulas *choices);
