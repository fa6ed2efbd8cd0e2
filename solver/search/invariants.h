/* Invariants as an answer. They are the facts of a question's one abstraction, and have passed the
 * checker together. */
#pragma once

#include "solver/search/search.h"

/* A definition for each predicate that is wanted. */
search_answer invariants_of(arena *mem, const search_question *q);
/* The verdict; or else a definition for each predicate that has facts. */
search_answer invariants_or_model(arena *mem, const search_question *q);
