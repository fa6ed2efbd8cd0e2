/* The numbers and switches that steer the search. None can make an answer wrong: past a limit, the
 * search only tries less. `--tune NAME=VALUE` sets one for an experiment, and
 * `./build.sh bench --only ablation` switches off each that can be 0.
 *
 * A number belongs here if it trades time against reach in a way that is worth measuring. Any
 * other limit is a named constant beside its use. Times are milliseconds of counted work. */
#pragma once

#include "support/budget.h"

// clang-format off
/* Name, default, least, most and meaning. */
#define TUNABLES(ROW) \
  ROW(head_start,        20, 1, 10000,    "time before a late task of the search starts") \
  ROW(check_weight,      64, 1, 1000,     "factor on a task's weight while its result is checked") \
  ROW(half_life,         10, 1, 100000,   "time without progress that halves an engine's weight") \
  ROW(steady_half_life, 300, 1, 100000,   "the same for an engine that gains slowly and steadily") \
  ROW(stage_time,       300, 1, 100000,   "time for one stage of an engine") \
  ROW(first_memory,     400, 1, 1000000,  "megabytes for the tasks of a small problem, without --memory") \
  ROW(memory_growth,     30, 1, 10000,    "megabytes that they gain in each second") \
  ROW(memory_price,      10, 1, 10000,    "time that a task is charged for each megabyte that it gains") \
  ROW(views,             20, 1, 1000,     "views of one kind for a predicate") \
  ROW(summary_degree,     3, 1, 32,       "highest degree of the summary engine's simulations") \
  ROW(fit_degree,         6, 2, 64,       "highest degree of a fitted equation") \
  ROW(fit_monomials,    500, 4, 100000,   "monomials of a fitted equation") \
  ROW(spare_samples,     24, 3, 10000,    "states that are drawn beyond what a fit needs") \
  ROW(run_length,        16, 2, 10000,    "steps of the shortest random runs") \
  ROW(input_bits,        14, 1, 28,       "bits of the largest random inputs") \
  ROW(number_bits,     4096, 2, 1000000,  "bits of the largest number in a concrete state") \
  ROW(visited_states, 131072, 1, 10000000, "states that are visited one by one") \
  ROW(old_samples,        1, 0, 1,        "samples of the abstraction that is extended") \
  ROW(bounds,             1, 0, 1,        "bounds and congruences") \
  ROW(pairs,              1, 0, 1,        "bounds on pairs") \
  ROW(branches,           1, 0, 1,        "bounds on what branches leave") \
  ROW(all_guards,         1, 0, 1,        "phases by all guards") \
  ROW(all_atoms,          1, 0, 1,        "phases by all atoms") \
  ROW(equations,          1, 0, 1,        "fitted equations") \
  ROW(assertions,         1, 0, 1,        "what the queries demand") \
  ROW(signs,              1, 0, 1,        "signs of arguments") \
  ROW(conditions,         1, 0, 1,        "conditions of branches and queries") \
  ROW(ellipsoids,         1, 0, 1,        "ellipsoids of linear filters") \
  ROW(boundaries,         1, 0, 1,        "boundaries of runs") \
  ROW(periods,            1, 0, 1,        "bounds on periodic counts") \
  ROW(phase_equations,    1, 0, 1,        "equations of phases") \
  ROW(guesses,            1, 0, 1,        "guessed terms") \
  ROW(arrays,             1, 0, 1,        "invariants that are fitted to arrays") \
  ROW(solvable,           1, 0, 1,        "solvable reflections") \
  ROW(recurrences,        1, 0, 1,        "linear recurrence inequalities") \
  ROW(multipliers,        1, 0, 1,        "reflections with multipliers") \
  ROW(mixed,              1, 0, 1,        "reflections with inequalities") \
  ROW(farkas,             1, 0, 1,        "lemmas of PDR from Farkas combinations") \
  ROW(hulls,              1, 0, 1,        "lemmas of PDR from the hull of similar ones") \
  ROW(accelerations,      1, 0, 1,        "acceleration of cycles that runs take") \
  ROW(aiming,             1, 0, 1,        "random runs aim at the goal") \
  ROW(images,             1, 0, 1,        "images until none is new") \
  ROW(splitting,          1, 0, 1,        "a formula is split into cases")
// clang-format on

#define AS_INDEX(name, ...) TUNE_##name,
typedef enum { TUNABLES(AS_INDEX) TUNABLE_COUNT } tunable;
#undef AS_INDEX

typedef struct tunables {
  size_t values[TUNABLE_COUNT];
} tunables;

/* Where a setting is stored, and the values that it may have. */
typedef struct {
  size_t *value; /* NULL if there is no such setting */
  size_t least, most;
} tunable_slot;

tunables tunables_default(void);
tunable_slot tunables_find(tunables *t, const char *name);
const char *tunable_meaning(tunable which);

/* The value for the command that `mem` works for; the second is for times, and gives ticks. */
size_t tuned(const arena *mem, tunable which);
uint64_t tuned_ticks(const arena *mem, tunable which);
