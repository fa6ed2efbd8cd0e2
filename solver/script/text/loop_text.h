/* The answers of the custom commands for one formula or loop, as definitions ready to print. */
#pragma once

#include "solver/horn/forest.h"
#include "solver/script/text/respond.h"
#include "solver/summary/operator.h"
#include "solver/theory/express.h"

/* What a name stands for. If it is no loop, `body.pre` has all its variables and `post` is empty.
 */
typedef struct {
  const char *name;
  terms parameters;
  terms numbers; /* the terms for the variables of `body.pre` and `body.post` */
  relation body;
  horn_system system; /* for a loop: its clauses, and its place in them */
  const component *loop;
  declarations taken; /* no helper may have one of their names */
} subject;

typedef function_text subject_answer(arena *mem, term_store *store, const subject *s,
                                     const loop_operator *op);

subject_answer summary_text, reflection_text, closed_form_text, ideal_text, cone_text;

function_text summary_text_of(arena *mem, term_store *store, const subject *s, summary found);

/* It knows the variables of the body's two states. */
expresser subject_expresser(arena *mem, term_store *store, const subject *s);
/* `wanted`, or that with a number if a parameter has the name. */
const char *subject_spare_name(arena *mem, const subject *s, const char *wanted);
