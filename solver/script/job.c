#include "solver/script/job.h"

#include "solver/script/commands/hint_files.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void report(job *j, idealhorn_channel channel, const char *line) {
  pthread_mutex_lock(&j->lock);
  if (!j->abandoned)
    session_write(j->session, channel, line, strlen(line));
  pthread_mutex_unlock(&j->lock);
}

static void on_groebner(void *data, const char *line) { report(data, IDEALHORN_GROEBNER, line); }

static void on_note(void *data, const char *note) {
  const job *j = data;
  char line[256];
  (void)snprintf(line, sizeof line, "%7.3f %.200s\n", clock_now() - j->started, note);
  report(data, IDEALHORN_DIAGNOSTIC, line);
}

static void on_exit_of(void *data) {
  job *j = data;
  pthread_mutex_lock(&j->lock);
  j->done = true;
  pthread_cond_signal(&j->ended);
  pthread_mutex_unlock(&j->lock);
}

static job *job_without_problem(arena *scratch, idealhorn *s, position where) {
  jobs_collect(s, false);
  job *j = calloc(1, sizeof *j);
  if (!j || !worker_init(&j->worker, &j->limits, 1)) {
    free(j);
    unwind(scratch, STOP_MEMORY);
  }
  j->session = s;
  j->options = s->options;
  j->where = where;
  j->limits = (limits){.deadline = s->limits.deadline,
                       .memory = s->limits.memory,
                       .nesting = larger(s->nesting, 1),
                       .phases = s->limits.phases,
                       .on_groebner = s->options.dump_groebner ? on_groebner : NULL,
                       .observer = j,
                       .tunables = &j->options.tunables};
  j->worker.on_exit = on_exit_of;
  pthread_mutex_init(&j->lock, NULL);
  worker_condition_init(&j->ended);
  j->next = s->jobs;
  s->jobs = j;
  j->input = arena_open(s->interpreter.keep);
  return j;
}

job *job_new(arena *scratch, idealhorn *s, position where) {
  job *j = job_without_problem(scratch, s, where);
  j->problem = stack_problem(j->input, &s->stack);
  return j;
}

job *job_with_hints(arena *scratch, idealhorn *s, position where) {
  definitions hints = hint_files_read(scratch, s);
  APPEND(scratch, hints, s->stack.hints);
  job *j = job_new(scratch, s, where);
  APPEND(j->input, j->problem.hints, hints);
  return j;
}

void job_build_on_verdict(job *j) {
  j->basis = j->session->verdict_job;
  j->worker.budget.names = j->basis->worker.budget.names;
}

job *job_on_verdict(arena *scratch, idealhorn *s, position where) {
  job *j = job_without_problem(scratch, s, where);
  job_build_on_verdict(j);
  if (j->limits.deadline <= 0 && options_time_limit(&s->options) > 0) /* the verdict's command */
    j->limits.deadline = j->basis->limits.deadline;
  return j;
}

static void show_progress(const job *j, const char *activity, double elapsed) {
  char line[128];
  double limit = options_time_limit(&j->options);
  (void)snprintf(line, sizeof line, limit > 0 ? "%s: %.0f s of %g" : "%s: %.0f s", activity,
                 elapsed, limit);
  session_write(j->session, IDEALHORN_PROGRESS, line, strlen(line));
}

/* The lock is held. Returns the limit that has struck, if the job must be abandoned. */
static stop_reason supervise(job *j, const char *activity) {
  const double tick = 0.004, grace = 0.04;
  double start = j->started, next_report = start + 1, stopped_at = 0;
  stop_reason stop = STOP_NONE;
  while (!j->done && !(stop && clock_now() > stopped_at + grace)) {
    worker_wait_at_most(&j->ended, &j->lock, j->options.memory != NONE ? tick : 5 * tick);
    if (atomic_load(&j->session->interrupted))
      limits_stop(&j->limits, STOP_INTERRUPTED);
    if (!stop && (stop = limits_check(&j->limits)))
      stopped_at = clock_now();
    if (clock_now() >= next_report) {
      show_progress(j, activity, clock_now() - start);
      next_report += 1;
    }
  }
  if (next_report > start + 1)
    session_write(j->session, IDEALHORN_PROGRESS, "", 0);
  j->abandoned = !j->done;
  return stop;
}

stop_reason job_run(job *j, attempt_body *body, const char *activity) {
  j->started = clock_now();
  if (!worker_start(&j->worker, body, j))
    return j->worker.reason;
  pthread_mutex_lock(&j->lock);
  stop_reason stop = supervise(j, activity);
  pthread_mutex_unlock(&j->lock);
  j->session->limits.deadline = 0; /* an answer that has been found is written, however late */
  if (j->abandoned)
    return stop;
  worker_join(&j->worker);
  if (j->worker.reason && j->options.memory != NONE)
    malloc_trim(0); /* it may stay, as the holder of a verdict */
  return j->worker.reason;
}

void job_fail(arena *mem, const job *j, stop_reason stop) {
  const budget *b = &j->worker.budget;
  fail(mem, stop == STOP_ERROR && b->where.line ? b->where : j->where, "%s", stop_message(stop, b));
}

static bool is_running(job *j) {
  pthread_mutex_lock(&j->lock);
  bool running = j->worker.running && !j->done;
  pthread_mutex_unlock(&j->lock);
  return running;
}

/* Whether it is the job of a verdict, or of its model. */
static bool belongs_to(const job *j, const job *first) {
  return first && (j == first || j == first->sequel);
}

/* An abandoned job still reads its basis. The list has it before that. */
static bool is_in_use(const idealhorn *s, const job *j) {
  bool used = belongs_to(j, s->verdict_job);
  for (const job *later = s->jobs; !used && later != j; later = later->next)
    used = belongs_to(j, later->basis);
  return used;
}

void jobs_collect(idealhorn *s, bool all) {
  if (all)
    session_forget_verdict(s);
  for (job **link = &s->jobs, *j; (j = *link);) {
    if (!all && (is_in_use(s, j) || is_running(j))) {
      link = &j->next;
      continue;
    }
    *link = j->next;
    worker_release(&j->worker);
    arena_close(j->input);
    pthread_cond_destroy(&j->ended);
    pthread_mutex_destroy(&j->lock);
    if (j->limits.memory && (j->options.memory != NONE || j->worker.reason))
      malloc_trim(0); /* the limit is on resident memory, which the next command needs back */
    free(j);
  }
}

search_answer job_search(arena *mem, job *j, search_question q) {
  q.problem = &j->problem;
  q.where = j->where;
  q.strategy = &j->options.strategy;
  q.engine = (engine_choice)j->options.engine;
  q.degree = options_degree(&j->options);
  q.is_memory_granted = j->options.memory != NONE;
  q.cores = options_cores(&j->options);
  q.note = j->options.verbosity ? on_note : NULL;
  q.listener = j;
  q.engine_times = j->session->statistics.engines;
  return search_ask(mem, &q);
}
