/* From what an engine claims of the reduced system to a verdict that the checker has passed. */
#pragma once

#include "solver/engine/portfolio.h"
#include "solver/horn/trace.h"

typedef struct {
  const portfolio_task *task;
  const formulas *lemmas; /* or else */
  trace steps;
  bool as_is; /* the lemmas are not to be polished */
  portfolio_result result;
} claim;

/* Takes a claim, and fills in its result. */
attempt_body confirm_claim;
