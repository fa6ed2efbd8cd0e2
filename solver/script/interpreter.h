/* The loop that reads a command, answers it, and recovers from its errors. */
#pragma once

#include "solver/script/session.h"

typedef struct {
  idealhorn *session;
  idealhorn_reader *read;
  void *data;
} script_input;

/* Both run on the session's interpreter thread, and take a script_input. */
attempt_body interpret, interpret_end;
