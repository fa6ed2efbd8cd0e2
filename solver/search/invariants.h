/* Invariants as an answer: the facts of a question's one abstraction. */
#pragma once

#include "solver/search/search.h"

search_answer invariants_of(arena *mem, const search_question *q);
