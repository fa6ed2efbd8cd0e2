/* From what an engine claims of a reduced system to a verdict that the checker has passed. */
#pragma once

#include "solver/engine/engine.h"
#include "solver/search/board.h"

typedef struct {
  const board *board;
  const engine_report *report; /* of a model or a trace */
  search_answer answer;
  bool has_traced;    /* the trace is the first to take some rule of a board that has `traced` */
  bool is_open_ended; /* it holds only for some meaning of a constant or the like */
} confirmation;

/* Takes a confirmation with its board and report, and fills in the rest. */
attempt_body confirm_report;
