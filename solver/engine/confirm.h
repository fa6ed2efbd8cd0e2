/* From what an engine claims of the reduced system to a verdict that the checker has passed. */
#pragma once

#include "solver/engine/portfolio.h"
#include "solver/horn/trace.h"

typedef struct {
  const portfolio_task *task;
  const formulas *lemmas; /* or else */
  trace steps;
  bool is_random; /* the trace is one of many, and only its own numbers are tried */
  bool as_is;     /* the lemmas are not to be polished */
  portfolio_result result;
  bool has_blamed;
  bool is_open_ended; /* the trace holds only for some meaning of a constant or the like */
} claim;

/* Takes a claim, and fills in its result. */
attempt_body confirm_claim;
