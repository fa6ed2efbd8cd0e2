/* A command that computes runs as a job: on its own thread, on a snapshot of the problem.
 *
 * A job normally ends by itself when a limit strikes. One that is inside a long call of FLINT
 * cannot, so it is abandoned: the command is answered at once, and the job unwinds when the call
 * returns. */
#pragma once

#include "solver/script/session.h"

struct job {
  idealhorn *session;
  limits limits;
  worker worker;
  pthread_mutex_t lock;
  pthread_cond_t ended;
  bool done, abandoned;
  double started;
  job *next;
  const job *basis; /* optional: the job with the verdict that this one works on */
  job *sequel;      /* optional: of such a job, the one that has shortened its model */

  /* The input, in an arena of the interpreter's. */
  arena *input;
  problem problem;
  options options;
  position where;
  const void *request;
  /* The output. A job may give it early and then improve it, in its worker's `keep`. */
  _Atomic(const void *) result;
};

/* The job belongs to the session. What it needs beyond the problem must go in its `input`. */
job *job_new(arena *scratch, idealhorn *s, position where);
/* The same, with the hints of the script and of the files in its problem. */
job *job_with_hints(arena *scratch, idealhorn *s, position where);
/* Lets it read what the session's `verdict_job` has made. */
void job_build_on_verdict(job *j);
/* One that reads what the session's `verdict_job` has made. It has no problem of its own. */
job *job_on_verdict(arena *scratch, idealhorn *s, position where);
/* `body` receives the job. `activity` names it in progress reports. */
stop_reason job_run(job *j, attempt_body *body, const char *activity);
/* Passes the job's error on as the command's. */
_Noreturn void job_fail(arena *mem, const job *j, stop_reason stop);
/* Frees the session's jobs that have ended, but not those that hold its verdict and model. With
 * `all`, it waits for the others, and frees those too. */
void jobs_collect(idealhorn *s, bool all);

/* Asks the search. The job's problem and options fill in the rest of the question. */
search_answer job_search(arena *mem, job *j, search_question q);
