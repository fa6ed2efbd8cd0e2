#include "parser/source.h"
#include "solver/script/commands/hint_files.h"
#include "solver/script/commands/verdict.h"
#include "solver/script/interpreter.h"
#include "solver/script/job.h"
#include "solver/script/library_failures.h"

#include <stdlib.h>
#include <string.h>

const char *idealhorn_version(void) { return IDEALHORN_VERSION; }

idealhorn *idealhorn_new(idealhorn_writer *write, void *data) {
  library_failures_catch();
  idealhorn *s = calloc(1, sizeof *s);
  if (!s || !worker_init(&s->interpreter, &s->limits, 1)) {
    free(s);
    return NULL;
  }
  s->write = write;
  s->data = data;
  s->options = s->defaults = options_default();
  pthread_mutex_init(&s->output_lock, NULL);
  return s;
}

void idealhorn_free(idealhorn *s) {
  if (!s)
    return;
  jobs_collect(s, true);
  hint_files_free(s);
  worker_release(&s->interpreter);
  pthread_mutex_destroy(&s->output_lock);
  free(s);
}

const char *idealhorn_set_option(idealhorn *s, const char *name, const char *setting) {
  name += *name == ':';
  option_set(&s->defaults, name, setting);
  return option_set(&s->options, name, setting);
}

static idealhorn_status run(idealhorn *s, attempt_body *body, script_input input) {
  atomic_store(&s->interrupted, false);
  s->had_error = s->output_failed = false;
  worker_start(&s->interpreter, body, &input);
  worker_join(&s->interpreter);
  if (atomic_load(&s->interrupted))
    return IDEALHORN_INTERRUPTED;
  if (s->interpreter.reason) {
    session_mark_damaged(s);
    session_error(s, (position){.line = 1, .column = 1, .file = NULL},
                  stop_message(s->interpreter.reason, &s->interpreter.budget));
  }
  s->had_any_error |= s->had_error;
  return s->output_failed ? IDEALHORN_OUTPUT_FAILED : s->had_error ? IDEALHORN_ERROR : IDEALHORN_OK;
}

idealhorn_status idealhorn_read(idealhorn *s, const char *name, idealhorn_reader *read,
                                void *data) {
  size_t length = smaller(strlen(name), sizeof s->input_name - 1);
  memcpy(s->input_name, name, length);
  s->input_name[length] = '\0';
  return run(s, interpret, (script_input){.session = s, .read = read, .data = data});
}

idealhorn_status idealhorn_eval(idealhorn *s, const char *script) {
  return idealhorn_read(s, "script", source_from_memory, &(source_rest){script, strlen(script)});
}

bool idealhorn_read_hints(idealhorn *s, const char *name, idealhorn_reader *read, void *data) {
  return hint_files_add(s, name, read, data);
}

idealhorn_verdict idealhorn_last_verdict(const idealhorn *s) { return verdict_of_session(s); }

idealhorn_status idealhorn_finish(idealhorn *s) {
  if (!s->options.strengthen && !s->options.stats)
    return IDEALHORN_OK;
  return run(s, interpret_end, (script_input){.session = s});
}

void idealhorn_interrupt(idealhorn *s) { atomic_store(&s->interrupted, true); }
