/* The strategy: which engines run on which abstractions, and for how much of the time.
 *
 * Each engine runs on each abstraction that it suits, as a task. The task's share of the time is
 * its engine's weight times its abstraction's. A weight of 0 leaves the row out. Whether a row
 * applies to the problem at hand is for the engine or the kind of view to say. */
#pragma once

#include "solver/engine/engine.h"
#include "solver/view/view.h"

/* The groups of engines that --engine chooses from, and that the statistics count. */
typedef enum {
  ENGINE_AUTO,
  ENGINE_SUMMARY,
  ENGINE_CONJECTURE,
  ENGINE_UNROLL,
  ENGINE_PDR,
  ENGINE_COUNT
} engine_choice;

/* Their names, and then NULL. */
extern const char *const engine_choice_names[ENGINE_COUNT + 1];

enum {
  /* The row's tasks wait until the others have had a head start. */
  LATE = 1 << 0,
  /* The engine finds facts and models. Each abstraction has a use for those. */
  PROOFS = 1 << 1,
  /* The engine finds traces. The abstraction's traces are worth a check. */
  TRACES = 1 << 2,
  /* The engine fits equations to samples. The abstraction is of use to such engines only. */
  FITTING = 1 << 3,
  /* The abstraction rules out no trace of the one that it extends. */
  SAME_TRACES = 1 << 4,
  /* Where facts are wanted, the engine finds witnesses of bounds; see engine.h. */
  WITNESSES = 1 << 5,
  /* The engine runs again when others have added facts. Only one row may have this. */
  REPEATS = 1 << 6,
};

typedef struct {
  const char *name;
  const engine_kind *kind;
  engine_choice choice; /* with ENGINE_AUTO, it runs whatever is chosen */
  size_t weight;
  unsigned traits;
  const char *description;
} engine_row;

typedef struct {
  const char *name;
  view_kind *kind;
  view_kind *parent; /* of the abstraction that it extends; NULL for the plain views */
  size_t weight;
  unsigned traits;
  const char *description;
} abstraction_row;

enum { MOST_ROWS = 32 };

/* Each list ends at the first row without a name. The first abstraction applies to any problem. */
typedef struct {
  engine_row engines[MOST_ROWS];
  abstraction_row abstractions[MOST_ROWS];
} strategy;

extern const strategy default_strategy;

/* The weight of the row with that name. */
tunable_slot strategy_find_weight(strategy *s, const char *name);
