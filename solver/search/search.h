/* The search: one question, and its answer. Whatever the answer claims of Horn clauses has passed
 * the checker. */
#pragma once

#include "solver/check/check.h"
#include "solver/horn/shorten.h"
#include "solver/search/strategy.h"

typedef struct {
  problem *problem; /* for a verdict, its assumptions are set apart */
  position where;
  purpose purpose;
  bool is_plain; /* the assertions are not Horn clauses */
  /* Optional for a verdict: the rules, and the only abstraction of them that is to be tried. With
   * one, invariants are the answer where there is no verdict. */
  rules rules;
  const horn_system *system;
  const bool *wanted;   /* for facts and equations: the predicates that are asked about */
  bool names_functions; /* for facts: look only for those that need a power or another function */
  uint64_t effort;      /* for facts: the ticks after which the search stops; 0 for no such limit */
  bool is_linear;       /* no product may occur in a model or an invariant */
  const strategy *strategy;
  engine_choice engine;
  size_t degree, cores;
  bool is_memory_granted; /* the user has set the limit on memory, so all of it may be used */
  void (*note)(void *listener, const char *line); /* optional */
  void *listener;
  stopwatch *engine_times; /* by engine_choice */
} search_question;

typedef struct {
  satisfiability result; /* of the assertions; so SATISFIABLE is safe */
  const char *reason;    /* for UNKNOWN */
  /* Of predicates, and of functions that an axiom defines. Without a verdict, the invariants of
   * the question's `system`. For facts, what needs a function. */
  definitions model;
  laws theorems;            /* that its proof needs */
  const formulas *facts;    /* for facts and equations: by predicate, for those that are wanted */
  const found_model *found; /* the model as formulas, if the engines have found it */
  assignment assignment;
  derivation derivation;
} search_answer;

search_answer search_ask(arena *mem, const search_question *q);
