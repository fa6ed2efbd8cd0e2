/* The search: one question, and its answer. Whatever the answer claims of Horn clauses has passed
 * the checker. */
#pragma once

#include "solver/check/check.h"
#include "solver/horn/knowledge/knowledge.h"
#include "solver/horn/shorten.h"
#include "solver/search/strategy.h"

typedef struct search search;

typedef struct {
  size_t assertion;
  /* If it is unsafe: steps that other queries may share, and the one that derives false from them.
   */
  derivation steps;
  inference last;
  _Atomic(satisfiability) result; /* set last */
} query_verdict;

/* What a search for a verdict leaves behind, however it ends. It is filled in as the search goes.
 */
typedef struct {
  arena *home;                      /* the caller's; it must outlast an unwinding of the search */
  _Atomic(const search *) last;     /* optional: the latest tasks, with their facts */
  _Atomic(const knowledge *) known; /* optional: what earlier ones have proved */
  query_verdict *queries;           /* if each has been asked for */
  atomic_size_t query_count;
} search_record;

typedef struct {
  problem *problem; /* for a verdict, its assumptions are set apart */
  position where;
  /* Optional for a verdict: the rules, and the only abstraction of them that is to be tried. With
   * one, invariants are the answer where there is no verdict. */
  rules rules;
  const horn_system *system;
  search_record *record; /* for a verdict without a `system` */
  knowledge known;       /* the checker has passed it; `rules`, if given, may assume it */
  const bool *wanted;    /* for facts and equations: the predicates that are asked about */
  uint64_t effort;       /* the ticks after which the search stops; 0 for no such limit */
  size_t first_query;    /* with `asks_each_query`: those of earlier assertions are left out */
  purpose purpose;
  bool is_plain; /* the assertions are not Horn clauses */
  bool asks_each_query;
  bool names_functions; /* for facts: look only for those that need a power or another function */
  bool is_linear;       /* no product may occur in a model or an invariant */
  const strategy *strategy;
  size_t degree, cores;
  engine_choice engine;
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
  bool is_pieced;           /* it is pieced together from terms, and may have some to spare */
  assignment assignment;
  derivation derivation;
} search_answer;

search_answer search_ask(arena *mem, const search_question *q);
/* For all its queries together, as far as they are known: unsafe, or else unknown. */
search_answer search_answer_so_far(arena *mem, const search_record *r);
/* What has been proved by a search that has ended, as far as the checker passes it soon. */
knowledge search_knowledge(arena *mem, const search_record *r);
