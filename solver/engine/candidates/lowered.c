/* Tries candidate terms as facts of one abstraction, as far as its views can say them. There the
 * predicates between loop heads are resolved away, and the other engines' facts are at hand. */
#include "solver/engine/kinds.h"
#include "solver/engine/lemmas.h"

static void try_candidates(arena *mem, void *data) {
  engine *e = data;
  lemma_sets lowered = NEW_ARRAY(mem, formulas, e->system->predicates.len);
  FOR_EACH (d, e->candidates) {
    size_t p = system_find(e->system, d->declaration);
    if (p != NONE && e->system->deriving[p].len)
      APPEND(mem, lowered[p],
             definition_lowered(mem, e->original, d, e->system->predicates.at[p].pre).consequences);
  }
  engine_update(e);
  engine_conclude(mem, e, lemmas_inductive(mem, e->system, e->facts, lowered));
}

/* Where facts are wanted, no verdict ends it. */
static void run_candidates(arena *mem, engine *e) {
  uint64_t ticks = e->purpose == PURPOSE_VERDICT ? UINT64_MAX : tuned_ticks(mem, TUNE_stage_time);
  attempt_within(mem, ticks, try_candidates, e);
}

static bool has_candidates(arena *mem, const engine *e) {
  (void)mem;
  return e->candidates.len > 0;
}

const engine_kind candidates_engine = {.applies = has_candidates, .run = run_candidates};
