/* The greatest inductive subset of candidate terms (Houdini; Flanagan and Leino, FME 2001). It
 * works on the user's rules, with the decision procedure for terms that the checker uses too. So a
 * candidate may have quantifiers, recursive functions and bitwise operations, which the other
 * engines see only in part. */
#pragma once

#include "solver/horn/knowledge/knowledge.h"

typedef struct {
  rules rules;
  terms assumptions;
  const struct word_signs *signs; /* optional */
  knowledge known;                /* taken for granted */
  definitions candidates;         /* each is kept or dropped as a whole */
  uint64_t ticks;                 /* for one question to the decision procedure */
} houdini_question;

typedef struct {
  definitions kept;   /* inductive together with what is known */
  bool excludes_goal; /* with them, no rule without a head applies */
  bool was_cut_short; /* with more ticks, the answer might be better */
} houdini_answer;

houdini_answer houdini_ask(arena *mem, const houdini_question *q);
/* The candidates exclude the goal. Returns a subset that is still inductive and does so, as small
 * as it can find within `effort`. It tries to drop the last ones first. */
definitions houdini_needed(arena *mem, const houdini_question *q, uint64_t effort);
