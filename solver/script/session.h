/* The state of one solver, and its way out to the caller. */
#pragma once

#include "idealhorn.h"
#include "solver/horn/rules/stack.h"
#include "solver/script/options.h"
#include "solver/search/search.h"
#include "solver/task/worker.h"
#include "support/text.h"

typedef struct job job;
typedef struct hint_file hint_file;

typedef struct {
  stopwatch phases[PHASE_COUNT], engines[ENGINE_COUNT];
} statistics;

struct idealhorn {
  idealhorn_writer *write;
  void *data;
  pthread_mutex_t output_lock;
  atomic_bool interrupted;
  bool output_failed, had_error; /* in this call */
  bool had_any_error;
  hint_file *hint_files; /* a list */

  limits limits;
  size_t nesting;     /* the deepest of the parentheses that have been read */
  worker interpreter; /* its arena holds all of the below */
  options options, defaults;
  assertion_stack stack;
  char input_name[400];
  position end;      /* of the last input */
  bool has_checked;  /* a verdict has been asked for */
  bool is_inherited; /* the problem is an earlier input's, so set-logic starts a new one */
  size_t scripts;    /* how many strengthened scripts it has written */

  job *jobs;              /* a list of all that are not yet freed */
  job *verdict_job;       /* holds the last verdict, while the assertions stay as they were */
  size_t complete_degree; /* of the last custom command's answer, likewise */
  bool is_undecided;      /* that verdict is unknown, whether or not a job holds it */
  char reason_unknown[512];
  statistics statistics;
};

void session_write(idealhorn *s, idealhorn_channel channel, const char *content, size_t length);
void session_respond(idealhorn *s, const char *response);
/* Writes what the text holds, and empties it. */
void session_flush(idealhorn *s, text *out);
void session_error(idealhorn *s, position where, const char *message);
/* An SMT-LIB comment on the diagnostic channel. */
void session_warn(arena *mem, idealhorn *s, position where, const char *message);
void session_forget_verdict(idealhorn *s);
/* Part of the problem is lost, so nothing may be answered until its level is popped. */
void session_mark_damaged(idealhorn *s);
/* For a command that cannot answer `unknown`. */
void session_require_undamaged(arena *mem, const idealhorn *s, position where);

/* A cause for a stop, for an error message. */
const char *stop_message(stop_reason reason, const budget *stopped);
/* As an attribute list. */
void statistics_print(text *out, const idealhorn *s);
