/* The answers of the custom commands for one formula or loop, as definitions ready to print. */
#pragma once

#include "solver/script/commands/respond.h"
#include "solver/summary/operator.h"

/* What a name stands for. If it is no loop, `body.pre` has all its variables and `post` is empty.
 */
typedef struct {
  const char *name;
  terms parameters;
  terms numbers; /* the terms for the variables of `body.pre` and `body.post` */
  relation body;
} subject;

typedef function_text subject_answer(arena *mem, term_store *store, const subject *s,
                                     const loop_operator *op);

subject_answer summary_text, reflection_text, ideal_text, cone_text;
