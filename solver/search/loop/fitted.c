#include "solver/search/loop/fitted.h"

#include "solver/engine/kinds.h"
#include "solver/engine/lemmas.h"
#include "solver/horn/frozen.h"

/* To fit equations to runs, and to prove them. */
enum { FIT_MS = 600 };

static void ignore(arena *mem, void *listener, const engine_report *report) {
  (void)mem;
  (void)listener;
  (void)report;
}

static void run_engines(arena *mem, void *data) {
  engine *e = data;
  const engine_kind *kind =
      unwrapped_engine.applies(mem, e) ? &unwrapped_engine : &conjecture_engine;
  kind->run(mem, e);
}

/* The equations that are known are facts from the start, so the fit looks only for others. */
summary fitted_summary(arena *mem, const loop_program *p, size_t at_least, polys ideal,
                       states known) {
  horn_system runs = frozen_system(mem, &p->steps, p->loop, !at_least);
  states *first = NEW_ARRAY(mem, states, runs.predicates.len);
  lemma_sets given = NEW_ARRAY(mem, formulas, runs.predicates.len);
  first[FROZEN_HEADER] = known;
  if (at_least <= 1) /* or else they are false of the shorter runs of this system */
    given[FROZEN_HEADER] = formula_conjuncts(mem, formula_of_ideal(mem, ideal));
  engine e = {.system = &runs,
              .purpose = PURPOSE_EQUATIONS,
              .degree = 0,
              .samples = first,
              .has_true_runs = true,
              .listen = ignore};
  fact_batch *list = NEW(mem, fact_batch);
  facts_append(mem, list, given);
  engine_init(mem, &e, list);
  engine_update(&e);
  attempt_within(mem, milliseconds(FIT_MS), run_engines, &e);
  engine_update(&e);
  summary more = {.ideal = lemmas_ideal(mem, e.facts[FROZEN_HEADER])};
  FOR_EACH (f, e.facts[FROZEN_HEADER])
    if (system_is_word_equation(&runs, *f))
      PUSH(mem, more.congruences, *f);
  bool has_more = more.ideal.len > given[FROZEN_HEADER].len;
  more.ideal = has_more ? ideal_tidy(mem, more.ideal) : (polys){0};
  return more;
}

completeness fitted_completeness(arena *mem, const loop_program *p, size_t at_least, polys ideal) {
  if (at_least > 1 || !p->exact)
    return (completeness){.is_open = true};
  horn_system exact = frozen_system(mem, p->exact, p->loop, !at_least);
  return completeness_of(mem, &exact, FROZEN_HEADER, ideal, tuned(mem, TUNE_fit_degree));
}
