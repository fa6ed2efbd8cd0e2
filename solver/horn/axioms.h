/* Axioms that define a function, as (forall (x) (= (f x) t)) does when t is free of f. */
#pragma once

#include "solver/horn/definition.h"

/* Takes such axioms out of the list, and puts each definition in the place of its function in the
 * rest. No definition mentions a function that has one. */
definitions use_defining_axioms(arena *mem, terms *all);
