/* Invariants as an answer: the facts of a question's one abstraction, once they have passed the
 * checker, and the simple bounds that follow from them. */
#pragma once

#include "solver/search/search.h"

search_answer invariants_of(arena *mem, const search_question *q);
