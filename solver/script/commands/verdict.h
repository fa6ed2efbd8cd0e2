/* check-sat and query. */
#pragma once

#include "solver/script/session.h"

/* The result of a session's `verdict_job`. */
typedef struct {
  search_answer answer;
  assertions assertions; /* all in their places */
  bool has_model, in_lirr, is_horn;
} verdict;

/* What to print after the verdict, where there is one. */
typedef struct {
  bool model, proof;
} evidence;

/* `extra` is asserted for this command only. With `inverted`, sat means unsafe, as after `query`.
 */
void command_check(arena *mem, idealhorn *s, position where, assertions extra, bool inverted,
                   evidence wanted);
