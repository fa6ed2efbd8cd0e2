/* Claims that compare two numbers, or that repeat a condition or a demand of the rules. Each gets
 * the widest guards under which it holds. */
#pragma once

#include "solver/engine/arrays/study.h"

/* It leaves out the cells that are `explained`. */
void comparisons_add_claims(study *s);
