/* The tunables that steer the search. None can make an answer wrong; past each limit, the search
 * only tries less. Times are milliseconds of counted work. `--tune NAME=VALUE` sets one for an
 * experiment, and `./build.sh bench --only ablation` switches off each that can be 0. */
#pragma once

#include "solver/search/strategy.h"
#include "support/budget.h"

// clang-format off
/* Name, default, least, most and meaning. */
#define TUNABLES(ROW) \
  ROW(head_start,     20, 1, 10000,    "time before a late task starts") \
  ROW(favour,         64, 1, 1000,     "factor on the weight of a task that has a claim checked") \
  ROW(half_life,      10, 1, 100000,   "time without progress that halves an engine's weight") \
  ROW(step,          300, 1, 100000,   "time for one stage of an engine, and a steady one's half-life") \
  ROW(patience,     1500, 1, 100000,   "time for a low degree of :degree auto, or a closed form's stages") \
  ROW(glance,          4, 1, 1000,     "time for a small computation that may be left out") \
  ROW(memory,        450, 1, 1000000,  "megabytes that the tasks share at first") \
  ROW(memory_growth,  30, 1, 10000,    "megabytes that they gain in each second") \
  ROW(retries,        12, 1, 1000,     "failures after which a part stops trying") \
  ROW(paths,          12, 1, 1000,     "paths through one clause that are looked at") \
  ROW(width,          12, 2, 100,      "arguments, guards or constants that are combined") \
  ROW(candidates,     80, 1, 10000,    "candidates of one sort for a predicate") \
  ROW(cubes,         192, 4, 10000,    "cases of an invariant that is a disjunction") \
  ROW(views,          20, 1, 1000,     "views of one kind for a predicate") \
  ROW(degree,          6, 2, 64,       "of fitted equations, and twice that of summaries") \
  ROW(monomials,     500, 4, 100000,   "in one fitted equation") \
  ROW(samples,        24, 3, 10000,    "states that are drawn beyond what a fit needs") \
  ROW(run,            16, 2, 10000,    "steps of a short run, and of an accelerated cycle") \
  ROW(spread,         14, 1, 28,       "bits of the largest random inputs") \
  ROW(bits,         4096, 2, 1000000,  "of the largest number in a run") \
  ROW(states,     131072, 1, 10000000, "that are visited one by one, and random runs") \
  ROW(branches,       24, 1, 1000000,  "on integers, at first, in a test of bounds and congruences") \
  ROW(inheritance,     6, 0, 100,      "facts of older abstractions") \
  ROW(old_samples,     1, 0, 1,        "samples of the abstraction that is extended") \
  ROW(bounds,          1, 0, 1,        "bounds and congruences") \
  ROW(pairs,           1, 0, 1,        "bounds on pairs") \
  ROW(all_guards,      1, 0, 1,        "phases by all guards") \
  ROW(all_atoms,       1, 0, 1,        "phases by all atoms") \
  ROW(equations,       1, 0, 1,        "fitted equations") \
  ROW(assertions,      1, 0, 1,        "what the queries demand") \
  ROW(signs,           1, 0, 1,        "signs of arguments") \
  ROW(boundaries,      1, 0, 1,        "boundaries of runs") \
  ROW(periods,         1, 0, 1,        "bounds on periodic counts") \
  ROW(phase_equations, 1, 0, 1,        "equations of phases") \
  ROW(solvable,        1, 0, 1,        "solvable reflections") \
  ROW(recurrences,     1, 0, 1,        "linear recurrence inequalities") \
  ROW(multipliers,     1, 0, 1,        "reflections with multipliers") \
  ROW(mixed,           1, 0, 1,        "reflections with inequalities") \
  ROW(farkas,          1, 0, 1,        "lemmas of PDR from Farkas combinations") \
  ROW(hulls,           1, 0, 1,        "lemmas of PDR from the hull of similar ones") \
  ROW(accelerations,   1, 0, 1,        "acceleration of cycles that runs take") \
  ROW(aiming,          1, 0, 1,        "random runs aim at the goal") \
  ROW(images,          1, 0, 1,        "images until none is new") \
  ROW(splitting,       1, 0, 1,        "a formula is split into cases")
// clang-format on

#define AS_INDEX(name, ...) TUNE_##name,
typedef enum { TUNABLES(AS_INDEX) ENGINES(AS_INDEX) ABSTRACTIONS(AS_INDEX) TUNABLE_COUNT } tunable;
#undef AS_INDEX

typedef struct tunables {
  size_t values[TUNABLE_COUNT];
} tunables;

tunables tune_defaults(void);
/* Takes NAME=VALUE. Returns NULL, or a static message. */
const char *tune_set(tunables *t, const char *setting);
const char *tune_name(tunable which);
const char *tune_meaning(tunable which);

/* The value for the command that `mem` works for; the second is for times, and gives ticks. */
size_t tuned(const arena *mem, tunable which);
uint64_t tuned_ticks(const arena *mem, tunable which);
