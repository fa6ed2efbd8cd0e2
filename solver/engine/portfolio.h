/* Runs engines side by side on one problem, sharing what they prove, until one has a checked
 * verdict or all have given up. */
#pragma once

#include "solver/check/check.h"
#include "solver/engine/engine.h"
#include "solver/horn/shorten.h"

typedef enum {
  ENGINE_AUTO,
  ENGINE_SUMMARY,
  ENGINE_CONJECTURE,
  ENGINE_UNROLL,
  ENGINE_FRAMES,
  ENGINE_COUNT
} engine_choice;

const char *engine_name(engine_choice choice);

typedef struct {
  const problem *problem;
  rules rules;
  const reduction *reduction;
  engine_choice choice;
  size_t degree, cores;
  bool survey;
  bool equations_only; /* of a survey */
  bool proofs_only;    /* the system has calls that the rules lack, so its traces are of no use */
  /* Optional, by rule: receives those of a trace that is not confirmed. One that is new ends the
   * run. */
  atomic_bool *blamed;
  const states *known; /* optional: samples of each predicate of the original system */
  bool linear_models;  /* a model with products does not count */
  uint64_t patience;   /* ticks for each unit of an engine's weight; 0 for no limit */
  double deadline;     /* at which the engines stop and the caller goes on; 0 for none */
  void (*note)(void *listener, const char *line); /* optional */
  void *listener;
  stopwatch *engine_times; /* by engine_choice */
} portfolio_task;

typedef struct {
  enum { VERDICT_UNKNOWN, VERDICT_SAFE, VERDICT_UNSAFE } verdict;
  definitions model;        /* for each predicate but the goal */
  const found_model *found; /* the same, as formulas */
  derivation derivation;
  lemma_sets facts;   /* unless there is a verdict */
  bool cut_short;     /* the patience ran out */
  bool has_blamed;    /* a rule that was not marked */
  bool is_refuted;    /* the system has a trace, though none was confirmed */
  const char *reason; /* for an unknown verdict */
} portfolio_result;

portfolio_result portfolio_run(arena *mem, const portfolio_task *task);
