/* What a custom command asks about: the script's clauses, and its loops and formulas by name. */
#pragma once

#include "solver/script/commands/request.h"
#include "solver/script/job.h"
#include "solver/script/text/loop_text.h"

typedef struct {
  const char *response, *advice;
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
  components forest;
  outcome so_far;
} inquiry;

/* Sets `system` and `forest` from the rules. */
void inquiry_build_system(inquiry *q);
/* The headers of the loops, then the definitions that relate two states. */
declarations inquiry_loops(inquiry *q);
/* That of a predicate still lacks the formula of its body. It fails if `d` is no such subject. */
subject inquiry_subject(inquiry *q, const declaration *d);
/* Says that the request's name is not a `what`, and lists those that are. */
_Noreturn void inquiry_not_found(inquiry *q, const char *what, declarations choices);
