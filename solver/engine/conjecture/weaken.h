/* The strongest inductive invariant of a given form, give or take widening. Shapes start from the
 * samples, and each counterexample to induction is added to them until there is none. Products are
 * taken as unknown numbers.
 *
 * This is symbolic abstraction from below (Reps, Sagiv and Yorsh, VMCAI 2004). */
#pragma once

#include "lirr/shape.h"
#include "solver/engine/engine.h"

/* `forms` is indexed by predicate. The result is inductive together with the engine's facts. */
lemma_sets weaken_shapes(arena *mem, const engine *e, const samples *known,
                         const shape_form *forms);
