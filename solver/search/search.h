/* The search: one question about Horn clauses, and its answer. Whatever the answer claims has
 * passed the checker. */
#pragma once

#include "solver/check/check.h"
#include "solver/engine/purpose.h"
#include "solver/horn/shorten.h"

typedef enum {
  ENGINE_AUTO,
  ENGINE_SUMMARY,
  ENGINE_CONJECTURE,
  ENGINE_UNROLL,
  ENGINE_PDR,
  ENGINE_COUNT
} engine_choice;

typedef struct {
  const problem *problem;
  purpose purpose;
  /* Optional for a verdict: the rules, and the only abstraction of them that is to be tried. With
   * one, invariants are the answer where there is no verdict. */
  rules rules;
  const horn_system *system;
  const bool *wanted; /* for facts and equations: the predicates that are asked about */
  bool is_linear;     /* no product may occur in a model or an invariant */
  engine_choice engine;
  size_t degree, cores;
  void (*note)(void *listener, const char *line); /* optional */
  void *listener;
  stopwatch *engine_times; /* by engine_choice */
} search_question;

typedef struct {
  enum { VERDICT_UNKNOWN, VERDICT_SAFE, VERDICT_UNSAFE } verdict;
  definitions model;        /* or the invariants; at the time limit, those proved until then */
  const found_model *found; /* a safe verdict's model, as formulas */
  derivation derivation;
  const char *reason; /* for an unknown verdict */
} search_answer;

search_answer search_ask(arena *mem, const search_question *q);
