/* The part of lowering that knows quantifiers. Each is a flag. Where it acts as an existential one,
 * its variables are witnesses. Where it acts as a universal one, it is eliminated if its body is
 * linear, and is otherwise known by instances (see triggers.h). */
#pragma once

#include "solver/theory/lower.h"

const formula *quantifier_flag(lowering *l, const term *t);
/* Adds witnesses and eliminations for the flags that have come to be relied on. */
void quantifiers_witness(lowering *l);
/* Adds one round of instances. */
void quantifiers_instantiate(lowering *l);

/* Whether `t` has a quantifier that does not act as an existential one. */
bool has_universal(arena *mem, const term *t);
