/* The part of lowering that knows quantifiers. Each is a flag. Where it acts as an existential one,
 * its variables are witnesses. Where it acts as a universal one, it is eliminated if its body is
 * linear or its variables have few values. Otherwise it is known by instances: those that match the
 * formula's terms (see triggers.h), and those that a model violates (Ge and de Moura, CAV 2009). */
#pragma once

#include "solver/theory/lower.h"

const formula *quantifier_flag(lowering *l, const term *t);
/* Adds witnesses and eliminations for the flags that have come to be relied on. */
void quantifiers_witness(lowering *l);
/* Adds one round of instances. */
void quantifiers_instantiate(lowering *l);
/* Adds an instance of each quantifier that the model violates; false if it finds none. */
bool quantifiers_refine(lowering *l, const valuation *model);

/* Whether `t` has a quantifier that does not act as an existential one. */
bool has_universal(arena *mem, const term *t);
