#include "solver/script/commands/rounds.h"

#include "solver/horn/views.h"

enum {
  FIRST_PATIENCE = 6 * MILLISECOND,
  POWER_PATIENCE = 50 * MILLISECOND,
  DIVISOR_PATIENCE = 100 * MILLISECOND
};

typedef struct {
  job *job;
  term_store *store;
  rules rules;
  portfolio_result result;
} round_of_search;

static const horn_system *system_for(arena *mem, const round_of_search *r, const view_set *views) {
  horn_system s = system_of_rules(mem, r->store, &r->job->problem, r->rules, views);
  return arena_copy(mem, &s, sizeof s);
}

/* Its memory stays only if it has a verdict. */
static bool play(arena *mem, round_of_search *r, const horn_system *s, engine_choice choice,
                 uint64_t patience) {
  arena *own = arena_open(mem);
  reduction reduced = reduction_of(own, s, NULL);
  r->result = job_solve(
      own, r->job,
      (portfolio_task){
          .rules = r->rules, .reduction = &reduced, .choice = choice, .patience = patience});
  if (r->result.verdict == VERDICT_UNKNOWN)
    arena_close(own);
  return r->result.verdict != VERDICT_UNKNOWN;
}

portfolio_result horn_verdict(arena *mem, job *j) {
  phase outer = phase_switch(mem, PHASE_SIMPLIFYING);
  round_of_search r = {.job = j, .store = NEW(mem, term_store)};
  r.store->mem = mem;
  r.rules = rules_of(mem, r.store, &j->problem);
  const horn_system *plain = system_for(mem, &r, first_views(mem, r.store, &j->problem, r.rules));
  engine_choice chosen = (engine_choice)j->options.engine;
  bool proves = chosen == ENGINE_AUTO || chosen == ENGINE_CONJECTURE;
  const view_set *powers = proves ? power_views(mem, r.store, plain) : NULL;
  bool has_views = powers || (proves && divisor_views(mem, r.store, plain));
  phase_switch(mem, outer);
  if (play(mem, &r, plain, chosen, has_views ? FIRST_PATIENCE : 0) || !has_views)
    return r.result;
  bool unfinished = r.result.cut_short;
  const horn_system *richer = powers ? system_for(mem, &r, powers) : plain;
  if (powers && play(mem, &r, richer, ENGINE_CONJECTURE, POWER_PATIENCE))
    return r.result;
  const view_set *divisors = divisor_views(mem, r.store, richer);
  if (divisors && play(mem, &r, system_for(mem, &r, divisors), ENGINE_CONJECTURE, DIVISOR_PATIENCE))
    return r.result;
  if (unfinished)
    play(mem, &r, plain, chosen, 0);
  return r.result;
}
