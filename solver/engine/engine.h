/* What every engine sees: a reduced system, the facts proved so far, and a listener for its
 * results.
 *
 * An engine is an `engine_kind`, with a row in search/strategy.c. It runs until it has
 * nothing more to try, and does not know what runs beside it. Nothing that it reports is trusted: a
 * model or a trace ends the search only if it passes the checker. */
#pragma once

#include "solver/engine/facts.h"
#include "solver/horn/definition.h"
#include "solver/horn/derivation.h"
#include "solver/horn/run/samples.h"
#include "solver/task/tunables.h"

/* What the search is for: a verdict, all that can be proved, or all equations that can. */
typedef enum { PURPOSE_VERDICT, PURPOSE_FACTS, PURPOSE_EQUATIONS } purpose;

typedef struct {
  enum {
    REPORT_NOTE,
    REPORT_PROGRESS, /* it has found something that is likely to be of use */
    REPORT_FACTS,    /* it has added to them */
    REPORT_SAMPLES,
    REPORT_WITNESS,
    REPORT_MODEL,
    REPORT_TRACE
  } kind;
  const char *note; /* optional, for -v */
  const states *samples;
  const formulas *lemmas; /* a model, with the facts */
  bool adds_to_facts;     /* the model has lemmas beyond the facts */
  bool is_final;          /* the model is not to be polished */
  trace steps;
  derivation derivation; /* replaces `steps`, for an engine that works on the user's rules */
  /* The trace comes from a random run. Those are many, so its replay keeps the trace's numbers and
   * does not search for others. */
  bool is_random;
  bool is_inexact; /* it is of an approximation of the system */
} engine_report;

typedef struct {
  /* The caller sets these. */
  const horn_system *system;
  purpose purpose;
  size_t degree;         /* the highest to try; 0 leaves it to the engine */
  const states *samples; /* optional, by predicate */
  bool has_true_runs;    /* otherwise the clauses allow too much to draw samples from them */
  /* Receives each report. It does not return if the checker confirms the reported model or
   * trace. */
  void (*listen)(arena *mem, void *listener, const engine_report *report);
  void *listener;
  rules rules;                 /* optional: those that the system was made from */
  const horn_system *original; /* the system before it was reduced */
  definitions candidates;      /* terms that may be invariants */

  size_t system_degree; /* of its clauses */
  arena *keep;          /* lasts as long as the list of facts */
  fact_batch *read;     /* the last batch that `facts` has */
  lemma_sets facts;     /* inductive; brought up to date by engine_update */
  size_t version;       /* grows when they change */
  size_t tried;         /* one more than the version that was last tried as a model */
} engine;

/* What an engine expects of its further work. Its share of the time follows from that. */
typedef struct {
  bool is_steady; /* it gets ahead also while it has nothing to report */
  bool is_needed; /* it is likely to succeed where the others cannot */
} engine_outlook;

typedef struct {
  /* Optional: whether it can do anything for this system and purpose. It is asked before
   * engine_init. */
  bool (*applies)(arena *mem, const engine *e);
  /* Optional. The system is refuted once some engine has found a trace of it. */
  engine_outlook (*outlook)(const engine *e, bool is_refuted);
  void (*run)(arena *mem, engine *e);
} engine_kind;

/* The `applies` of an engine that finds bounds, and hardly ever equations. */
bool engine_wants_bounds(arena *mem, const engine *e);

/* Completes one that the caller has filled in. */
void engine_init(arena *keep, engine *e, fact_batch *list);
void engine_update(engine *e);
void engine_tell(arena *mem, const engine *e, engine_report report);
void engine_note(arena *mem, const engine *e, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Runs one stage within `ticks`, on the latest facts, unless its tunable has switched it off. */
void engine_run_stage(arena *mem, engine *e, tunable stage, uint64_t ticks, attempt_body *body,
                      void *data);

/* These take lemmas that are inductive together with the facts. The first adds them to the facts.
 * The second tests whether they exclude the goal, and takes NULL for none. The third does the one
 * and then the other. */
void engine_publish(arena *mem, engine *e, const formulas *lemmas);
void engine_try_model(arena *mem, engine *e, const formulas *lemmas);
void engine_conclude(arena *mem, engine *e, const formulas *lemmas);
/* A witness is too long to be shared or shown, as a list of all reachable states is. Where facts
 * are wanted, only the bounds that it implies are used. For a verdict it must exclude the goal. */
void engine_tell_witness(arena *mem, const engine *e, const formulas *lemmas);
