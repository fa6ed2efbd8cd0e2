#include "solver/script/options.h"

#include "parser/print.h"
#include "support/budget.h"
#include "support/machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const flags[] = {"false", "true", NULL};
static const char *const traces[] = {"false", "true", "short", NULL};
static const char *const channels[] = {"stdout", "stderr", NULL};
static const char channel_complaint[] = "no file is opened; expected stdout or stderr";
static const char *const modes[] = {"false", "true", "linear", NULL};

typedef struct {
  const char *name;
  size_t offset;
  const char *const *words; /* or a numeral in this range */
  size_t least, most;
  const char *complaint;
} option;

#define FLAG(name, field)                                                                          \
  { name, offsetof(options, field), flags, 0, 0, "expected true or false" }
#define NUMBER(name, field, least, most)                                                           \
  {                                                                                                \
    name, offsetof(options, field), NULL, least, most,                                             \
        "expected a whole number from " #least " to " #most                                        \
  }

static const option known[] = {
    FLAG("best", best),
    FLAG("model", model),
    {"trace", offsetof(options, trace), traces, 0, 0, "expected true, false or short"},
    FLAG("infix", infix),
    FLAG("each-query", each_query),
    FLAG("explain", explain),
    FLAG("stats", stats),
    FLAG("print-success", print_success),
    FLAG("dump-groebner", dump_groebner),
    FLAG("certificate", certificate),
    FLAG("produce-models", produce_models),
    FLAG("produce-proofs", produce_proofs),
    FLAG("produce-unsat-cores", produce_cores),
    FLAG("produce-unsat-assumptions", produce_assumptions),
    FLAG("produce-assertions", produce_assertions),
    FLAG("interactive-mode", produce_assertions),
    FLAG("global-declarations", global_declarations),
    {"regular-output-channel", offsetof(options, regular_channel), channels, 0, 0,
     channel_complaint},
    {"diagnostic-output-channel", offsetof(options, diagnostic_channel), channels, 0, 0,
     channel_complaint},
    NUMBER("random-seed", random_seed, 0, 4294967295),
    NUMBER("verbosity", verbosity, 0, 1000),
    NUMBER("timeout", timeout, 0, 1000000000000),
    NUMBER("memory", memory, 0, 1000000000),
    {"degree", offsetof(options, degree), NULL, 1, MAX_DEGREE,
     "expected auto, or a whole number from 1 to 64"},
    NUMBER("jobs", jobs, 1, 4096),
    {"engine", offsetof(options, engine), engine_choice_names, 0, 0,
     "expected auto, summary, conjecture, unroll or pdr"},
    {"strengthen", offsetof(options, strengthen), modes, 0, 0, "expected true, false or linear"},
    /* Parameters of z3 that have a counterpart. */
    FLAG("dump_models", model),
    FLAG("smtlib2_compliant", print_success),
    FLAG("fp.print_answer", print_answer),
    FLAG("fp.print_certificate", print_certificate),
    NUMBER("memory_max_size", memory, 0, 1000000000),
    NUMBER("verbose", verbosity, 0, 1000),
};

options options_default(void) {
  return (options){.timeout = NONE,
                   .memory = NONE,
                   .diagnostic_channel = 1,
                   .produce_models = true,
                   .produce_proofs = true,
                   .tunables = tunables_default(),
                   .strategy = default_strategy};
}

static const option *find(const char *name) {
  for (size_t i = 0; i < COUNT(known); i++)
    if (strcmp(known[i].name, name) == 0)
      return &known[i];
  return NULL;
}

bool option_exists(const char *name) { return find(name) != NULL; }

bool option_is_z3s(arena *mem, const char *name) {
  static const char modules[] = " ackermannization algebraic combined_solver fixedpoint fp lp "
                                "model model_evaluator nlsat nnf "
                                "opt parallel parser pi pp rcf rewriter sat sls smt solver tactic ";
  static const char globals[] =
      " auto-config auto_config ctrl_c encoding memory_high_watermark memory_high_watermark_mb "
      "memory_max_alloc_count model_compress model_validate proof rlimit type_check unsat_core "
      "warning well_sorted_check ";
  const char *dot = strchr(name, '.');
  return dot ? word_is_listed(modules, arena_format(mem, "%.*s", (int)(dot - name), name))
             : word_is_listed(globals, name);
}

static bool read_number(const char *digits, size_t least, size_t most, size_t *result) {
  size_t number = strtoull(digits, NULL, 10);
  if (!*digits || digits[strspn(digits, "0123456789")] || number < least || number > most)
    return false;
  *result = number;
  return true;
}

static const char *tune(options *o, const char *setting) {
  char name[32];
  size_t length = strcspn(setting, "=");
  (void)snprintf(name, sizeof name, "%.*s", (int)smaller(length, sizeof name), setting);
  tunable_slot slot = tunables_find(&o->tunables, name);
  if (!slot.value)
    slot = strategy_find_weight(&o->strategy, name);
  if (!slot.value)
    return "expected NAME=VALUE with the name of a tunable";
  if (!setting[length] || !read_number(setting + length + 1, slot.least, slot.most, slot.value))
    return "expected NAME=VALUE with a whole number in the tunable's range";
  return NULL;
}

const char *option_set(options *o, const char *name, const char *setting) {
  if (strcmp(name, "tune") == 0)
    return tune(o, setting);
  const option *entry = find(name);
  if (!entry)
    return "no such option";
  size_t number = 0;
  if (entry->offset == offsetof(options, degree) && strcmp(setting, "auto") == 0) {
    number = DEGREE_AUTO;
  } else if (entry->words) {
    while (entry->words[number] && strcmp(entry->words[number], setting) != 0)
      number++;
    if (!entry->words[number])
      return entry->complaint;
  } else if (!read_number(setting, entry->least, entry->most, &number)) {
    return entry->complaint;
  }
  memcpy((char *)o + entry->offset, &number, sizeof number);
  return NULL;
}

const char *option_get(arena *mem, const options *o, const char *name) {
  const option *entry = find(name);
  size_t number;
  memcpy(&number, (const char *)o + entry->offset, sizeof number);
  if (entry->words)
    return arena_format(mem, entry->words == channels ? "\"%s\"" : "%s", entry->words[number]);
  if (entry->offset == offsetof(options, degree) && number == DEGREE_AUTO)
    return "auto";
  if (entry->offset == offsetof(options, memory))
    number = options_memory_limit(o) >> 20;
  if (number == NONE)
    number = (size_t)(1000 * options_time_limit(o));
  if (entry->offset == offsetof(options, jobs))
    number = options_cores(o);
  return arena_format(mem, "%zu", larger(number, entry->least));
}

double options_time_limit(const options *o) {
  return o->timeout != NONE ? (double)o->timeout / 1000 : o->strengthen ? 3 : 60;
}

double options_deadline(const options *o) {
  double seconds = options_time_limit(o);
  return seconds > 0 ? clock_now() + seconds : 0;
}

size_t options_degree(const options *o) { return o->degree == DEGREE_AUTO ? 0 : o->degree; }

size_t options_cores(const options *o) { return o->jobs ? o->jobs : machine_cores(); }

size_t options_memory_limit(const options *o) {
  return o->memory != NONE ? o->memory << 20 : machine_memory() / 4 * 3;
}
