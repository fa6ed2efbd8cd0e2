/* From syntax to sorts and well-sorted terms. `let` and definitions are replaced by sharing.
 * Results live in the signature's store; `mem` is scratch. */
#pragma once

#include "parser/signature.h"

const sort *elaborate_sort(arena *mem, signature *s, const sexpr *e);
const term *elaborate_term(arena *mem, signature *s, const sexpr *e);
/* The sort may be left for the context to tell (see untold_sort), which term_as then does. */
const term *elaborate_partly(arena *mem, signature *s, const sexpr *e);
/* Fails unless the term has, or converts to, the sort. */
const term *elaborate_as(arena *mem, signature *s, const sexpr *e, const sort *wanted);
/* Makes and binds a variable for each (name sort) in the list. The vector lives in `mem`. */
terms elaborate_binders(arena *mem, signature *s, const sexpr *list);
