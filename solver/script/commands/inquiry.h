/* What a custom command asks about: the script's clauses, and its loops and formulas by name. */
#pragma once

#include "solver/script/commands/request.h"
#include "solver/script/job.h"
#include "solver/script/text/loop_text.h"

typedef VECTOR(function_text) function_texts;
typedef VECTOR(subject) subjects;

typedef struct {
  const char *response, *advice;
  text_lines warnings;
  size_t complete_degree;
  bool had_inner_loops;
} outcome;

/* What a job builds on its way to the answer. */
typedef struct {
  arena *mem;
  job *job;
  const request *request;
  term_store store;
  rules rules;
  horn_system system;
  const horn_system *wrapped; /* optional: the same, with `mod` taken for the wrap of a word */
  components forest;
  outcome so_far;
} inquiry;

/* Sets `system`, `wrapped` and `forest` from the rules. */
void inquiry_build_system(inquiry *q);
/* Those that the request asks for. That of a predicate still lacks its steps and the formula of its
 * body; see context.h. It fails if the request names no such subject. */
subjects inquiry_subjects(inquiry *q);
/* The rules that lead round a subject's loop, without its calls. */
rules inquiry_steps(inquiry *q, const subject *s, const declaration **header);
/* The answer stands from now on, even if a limit ends the job. */
void inquiry_publish(inquiry *q, function_texts answers);
void inquiry_publish_complete_degree(inquiry *q, size_t degree);
/* Says that the request's name is not a `what`, and lists those that are. */
_Noreturn void inquiry_not_found(inquiry *q, const char *what, declarations choices);
