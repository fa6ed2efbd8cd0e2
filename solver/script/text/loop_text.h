/* The answers of the custom commands for one formula or loop, as definitions ready to print. */
#pragma once

#include "solver/script/text/respond.h"
#include "solver/search/loop/loop_question.h"
#include "solver/summary/iterates.h"
#include "solver/theory/express.h"

/* What a name stands for. If it is no loop, `body.pre` has all its variables and `post` is empty.
 */
typedef struct {
  const char *name;
  const declaration *declaration;
  terms parameters;
  terms numbers; /* the terms for the variables of `body.pre` and `body.post` */
  relation body;
  bool is_relation;     /* a define-fun, and not a predicate */
  loop_program program; /* for a loop */
  declarations taken;   /* no helper may have one of their names */
} subject;

typedef function_text subject_answer(arena *mem, term_store *store, const subject *s,
                                     const loop_operator *op);

subject_answer summary_text, reflection_text, closed_form_text, ideal_text, cone_text;

/* `powers` is optional. It takes time to make bounds concise, so that is for a final answer. */
function_text summary_text_of(arena *mem, term_store *store, const subject *s, summary found,
                              const iterates *powers, bool is_final);
/* The two have different equations. */
function_text closed_form_text_of(arena *mem, term_store *store, const subject *s,
                                  const iterates *found, const iterates *residues);
/* What a closed form says of powers, after some number of iterations that is not given. */
const term *powers_term(arena *mem, term_store *store, const subject *s, const iterates *all);

/* One flat conjunction. */
const term *terms_conjoined(term_store *store, const term *a, const term *b);
variables subject_state(arena *mem, const subject *s);
/* The definition `name.suffix`, over the subject's parameters. */
function_text subject_text(arena *mem, const subject *s, const char *suffix, const term *body);
/* It knows the variables of the body's two states. */
expresser subject_expresser(arena *mem, term_store *store, const subject *s);
/* `wanted`, or that with a number if a parameter has the name. */
const char *subject_spare_name(arena *mem, const subject *s, const char *wanted);
