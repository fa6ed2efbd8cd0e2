/* What every engine sees: a reduced system, the facts proved so far, and where to hand in results.
 *
 * An engine is one function that runs on its own thread until it has nothing more to try. Nothing
 * that it hands in is trusted: a model or a trace ends the search only if it passes the checker. */
#pragma once

#include "solver/horn/trace.h"

/* For each predicate, a conjunction of formulas over its `pre`. */
typedef formulas *lemma_sets;

/* Each has a value for each of a predicate's `pre`. */
typedef VECTOR(const rational *) states;

typedef struct engine {
  const horn_system *system;
  size_t degree;       /* the highest to try; 0 leaves it to the engine */
  bool survey;         /* find what can be proved, and do not stop at a verdict */
  bool equations_only; /* are wanted of the survey */
  lemma_sets facts;    /* inductive; brought up to date by engine_update */
  size_t version;      /* grows when they change */
  size_t tried;        /* one more than the version that was last tried as a model */
  const states
      *known; /* optional, by predicate: samples, where runs of the clauses would be false */
  struct player *player;
  struct engine *exact; /* if the system is an unwrapped one, where its results go (see relay.h) */
} engine;

typedef void engine_main(arena *mem, engine *e);

engine_main summary_engine, conjecture_engine, unwrapped_engine, frames_engine, unroll_engine,
    run_engine, explore_engine;

void engine_update(engine *e);
/* It has found something that is likely to be of use, and gets a larger share of time for a moment.
 * Publishing a fact does that too. */
void engine_progress(arena *mem, engine *e);
/* It has given something up, and gets a smaller share until it next has a claim to check. */
void engine_setback(engine *e);
/* The lemmas must be inductive together with the facts. */
void engine_publish(arena *mem, engine *e, const formulas *lemmas);

/* Neither returns if its claim is confirmed. `lemmas`, which may be NULL, must be inductive
 * together with the facts; it is tested whether they exclude the goal. */
void engine_try_model(arena *mem, engine *e, const formulas *lemmas);
/* For a model that is known to exclude the goal, and is to stay as it is. */
void engine_offer_model(arena *mem, engine *e, const formulas *lemmas);
void engine_offer_trace(arena *mem, engine *e, trace steps);

/* For -v. */
void engine_note(arena *mem, const engine *e, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
