/* The options of a solver, by the names that set-option and the C interface share. */
#pragma once

#include "solver/search/strategy.h"

typedef enum { STRENGTHEN_OFF, STRENGTHEN_ALL, STRENGTHEN_LINEAR } strengthen_mode;

enum { TRACE_SHORT = 2 };
enum { MAX_DEGREE = 64, DEGREE_AUTO };

/* Flags and choices are numbers too, so that one table serves all. */
typedef struct {
  size_t best, model, trace, infix, stats, verbosity, print_success, dump_groebner, certificate;
  size_t each_query, explain;
  size_t print_answer, print_certificate; /* the defaults of a query's attributes */
  size_t timeout;                         /* milliseconds; NONE for the default */
  size_t memory;                          /* megabytes; NONE for the default */
  size_t engine, degree, jobs, strengthen;
  size_t global_declarations;
  size_t regular_channel, diagnostic_channel; /* 0 for "stdout" and 1 for "stderr" */
  size_t produce_models, produce_proofs, produce_cores, produce_assumptions, produce_assertions,
      random_seed; /* accepted, with no effect */
  tunables tunables;
  strategy strategy;
} options;

options options_default(void);
bool option_exists(const char *name);
/* Whether it is one of z3's parameters. Those that are no option here have no effect. */
bool option_is_z3s(arena *mem, const char *name);
/* NULL, or a static message. */
const char *option_set(options *o, const char *name, const char *setting);
const char *option_get(arena *mem, const options *o, const char *name);

/* In seconds; 0 for none. */
double options_time_limit(const options *o);
/* When that limit ends if it starts now; 0 for none. */
double options_deadline(const options *o);
/* 0 if it is not set, or is `auto`. */
size_t options_degree(const options *o);
size_t options_cores(const options *o);
/* In bytes; 0 for none. */
size_t options_memory_limit(const options *o);
