#include "solver/script/session.h"

#include <stdio.h>
#include <string.h>

void session_write(idealhorn *s, idealhorn_channel channel, const char *content, size_t length) {
  static const idealhorn_channel named[] = {IDEALHORN_RESPONSE, IDEALHORN_DIAGNOSTIC};
  pthread_mutex_lock(&s->output_lock);
  idealhorn_channel target = channel == IDEALHORN_RESPONSE ? named[s->options.regular_channel]
                             : channel == IDEALHORN_DIAGNOSTIC
                                 ? named[s->options.diagnostic_channel]
                                 : channel;
  if (!s->output_failed && !s->write(s->data, target, content, length) &&
      channel == IDEALHORN_RESPONSE)
    s->output_failed = true;
  pthread_mutex_unlock(&s->output_lock);
}

void session_respond(idealhorn *s, const char *response) {
  session_write(s, IDEALHORN_RESPONSE, response, strlen(response));
}

void session_flush(idealhorn *s, text *out) {
  if (out->len)
    session_write(s, IDEALHORN_RESPONSE, out->at, out->len);
  out->len = 0;
}

/* It takes no memory from an arena, as running out of that may be the error. */
void session_error(idealhorn *s, position where, const char *message) {
  char plain[1024], response[2 * sizeof plain + 16] = "(error \"";
  (void)snprintf(plain, sizeof plain, "%s:%u:%u: %s", where.file ? where.file : s->input_name,
                 where.line, where.column, message);
  size_t length = strlen(response);
  for (const char *c = plain; *c; c++) {
    if (*c == '"')
      response[length++] = '"';
    response[length++] = (char)((unsigned char)*c < ' ' ? ' ' : *c);
  }
  memcpy(response + length, "\")\n", sizeof "\")\n");
  s->had_error = true;
  session_respond(s, response);
}

void session_warn(arena *mem, idealhorn *s, position where, const char *message) {
  const char *line =
      arena_format(mem, "; warning: %s:%u:%u: %s\n", where.file ? where.file : s->input_name,
                   where.line, where.column, message);
  session_write(s, IDEALHORN_DIAGNOSTIC, line, strlen(line));
}

void session_forget_verdict(idealhorn *s) {
  s->verdict_job = NULL;
  s->is_undecided = false;
}

void session_mark_damaged(idealhorn *s) {
  s->stack.now.damaged = true;
  session_forget_verdict(s);
}

void session_require_undamaged(arena *mem, const idealhorn *s, position where) {
  if (s->stack.now.damaged)
    fail(mem, where,
         "an earlier assertion or declaration has failed, so the problem is incomplete");
}

const char *stop_message(stop_reason reason, const budget *stopped) {
  switch (reason) {
  case STOP_TIME:
    return "timeout: the time limit was reached; --timeout or :timeout raises it";
  case STOP_MEMORY:
    return "out of memory";
  case STOP_INTERRUPTED:
    return "interrupted";
  default:
    return stopped->message;
  }
}

void statistics_print(text *out, const idealhorn *s) {
  static const char *const names[PHASE_COUNT] = {"other",      "parsing", "simplifying",
                                                 "lirr",       "prover",  "groebner",
                                                 "reflection", "closure", "checking"};
  for (int i = PHASE_PARSING; i < PHASE_COUNT; i++)
    text_format(out, "%s:time-%s %.4f\n", i == PHASE_PARSING ? "(" : " ", names[i],
                1e-9 * (double)s->statistics.phases[i]);
  for (int i = ENGINE_SUMMARY; i < ENGINE_COUNT; i++)
    text_format(out, " :time-engine-%s %.4f%s\n", engine_choice_names[i],
                1e-9 * (double)s->statistics.engines[i], i + 1 == ENGINE_COUNT ? ")" : "");
}
