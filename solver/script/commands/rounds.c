#include "solver/script/commands/rounds.h"

#include "solver/horn/cell_views.h"
#include "solver/horn/number_views.h"

/* One way to bring the rules to arithmetic. */
typedef struct {
  const char *name;
  const horn_system *system;
  engine_choice choice;
  bool proofs_only;
  uint64_t patience; /* 0 once its engines have had their say */
} stage;

typedef struct {
  arena *mem;
  job *job;
  term_store *store;
  rules rules;
  table places;
  abstraction base, named;
  VECTOR(stage) stages;
  const horn_system *powers;
  portfolio_result result;
} search;

static const horn_system *system_for(search *s, const abstraction *a) {
  horn_system system = system_of_rules(s->mem, s->store, &s->job->problem, s->rules, a);
  return arena_copy(s->mem, &system, sizeof system);
}

static const horn_system *with_sets(search *s, view_set *sets) {
  abstraction a = s->named;
  a.sets = sets;
  return sets ? system_for(s, &a) : NULL;
}

static const horn_system *with_powers(search *s) {
  return s->powers = with_sets(s, power_views(s->mem, s->store, s->stages.at[0].system));
}

static const horn_system *with_divisors(search *s) {
  return with_sets(s,
                   divisor_views(s->mem, s->store, s->powers ? s->powers : s->stages.at[0].system));
}

static const horn_system *with_equalities(search *s) {
  abstraction a = views_copy(s->mem, &s->base, s->places.len);
  if (!add_equality_views(s->mem, s->store, s->places.len, &a))
    return NULL;
  add_cell_views(s->mem, s->store, &s->places, s->rules, &a, CELLS_NAMED);
  return system_for(s, &a);
}

static const horn_system *with_indices(search *s, bool all_instances) {
  abstraction a = views_copy(s->mem, &s->base, s->places.len);
  a.all_instances = all_instances;
  return add_cell_views(s->mem, s->store, &s->places, s->rules, &a, CELLS_ALL) ? system_for(s, &a)
                                                                               : NULL;
}

static const horn_system *with_one_instance(search *s) { return with_indices(s, false); }
static const horn_system *with_all_instances(search *s) { return with_indices(s, true); }

static const horn_system *with_all_bits(search *s) {
  abstraction a = s->named;
  a.depth = 1;
  FOR_EACH (c, s->stages.at[0].system->clauses)
    if ((*c)->lowering->approximated && (*c)->lowering->words)
      return system_for(s, &a);
  return NULL;
}

static const struct {
  const char *name;
  const horn_system *(*build)(search *s);
  engine_choice choice;
  bool proofs_only;
  unsigned patience; /* in milliseconds */
} refinements[] = {
    {"powers", with_powers, ENGINE_CONJECTURE, false, 50},
    {"divisors", with_divisors, ENGINE_CONJECTURE, false, 100},
    {"all cells", with_one_instance, ENGINE_AUTO, true, 12},
    {"equal arrays", with_equalities, ENGINE_AUTO, true, 6},
    {"all cells, at each index that is read", with_all_instances, ENGINE_AUTO, true, 6},
    {"all bits", with_all_bits, ENGINE_AUTO, false, 6},
};

/* Its memory stays only if it has a verdict. */
static bool play(search *s, stage *current, bool alone) {
  arena *own = arena_open(s->mem);
  job_note(s->job, current->name);
  reduction reduced = reduction_of(own, current->system, NULL);
  s->result = job_solve(own, s->job,
                        (portfolio_task){.rules = s->rules,
                                         .reduction = &reduced,
                                         .choice = current->choice,
                                         .proofs_only = current->proofs_only,
                                         .patience = alone ? 0 : current->patience});
  current->patience = s->result.cut_short ? 6 * current->patience : 0;
  if (s->result.verdict == VERDICT_UNKNOWN)
    arena_close(own);
  return s->result.verdict != VERDICT_UNKNOWN;
}

static bool add_refinement(search *s, size_t i) {
  engine_choice chosen = s->stages.at[0].choice, wanted = refinements[i].choice;
  if (chosen != ENGINE_AUTO && wanted != ENGINE_AUTO && chosen != wanted)
    return false;
  phase outer = phase_switch(s->mem, PHASE_SIMPLIFYING);
  const horn_system *system = refinements[i].build(s);
  phase_switch(s->mem, outer);
  if (system)
    PUSH(s->mem, s->stages,
         (stage){refinements[i].name, system, wanted == ENGINE_AUTO ? chosen : wanted,
                 refinements[i].proofs_only, (uint64_t)refinements[i].patience * MILLISECOND});
  return system != NULL;
}

/* Whether a refinement may apply, as far as that is cheap to tell. */
static bool may_refine(search *s) {
  const horn_system *plain = s->stages.at[0].system;
  FOR_EACH (c, plain->clauses)
    if ((*c)->lowering->opaque || (*c)->lowering->approximated)
      return true;
  return power_views(s->mem, s->store, plain) || divisor_views(s->mem, s->store, plain);
}

static size_t count_open(const search *s) {
  size_t count = 0;
  FOR_EACH (each, s->stages)
    count += each->patience > 0;
  return count;
}

portfolio_result horn_verdict(arena *mem, job *j) {
  enum { FIRST_PATIENCE = 6 * MILLISECOND };
  phase outer = phase_switch(mem, PHASE_SIMPLIFYING);
  search s = {.mem = mem, .job = j, .store = NEW(mem, term_store)};
  s.store->mem = mem;
  s.rules = rules_of(mem, s.store, &j->problem);
  s.places = predicate_places(mem, &j->problem);
  s.base = first_views(mem, s.store, &j->problem, s.rules, true);
  s.named = views_copy(mem, &s.base, s.places.len);
  add_cell_views(mem, s.store, &s.places, s.rules, &s.named, CELLS_NAMED);
  PUSH(mem, s.stages,
       (stage){"the first views", system_for(&s, &s.named), (engine_choice)j->options.engine, false,
               FIRST_PATIENCE});
  bool alone = !may_refine(&s);
  phase_switch(mem, outer);
  if (play(&s, s.stages.at, alone) || alone)
    return s.result;
  const char *reason = s.result.reason;
  for (size_t i = 0; i < COUNT(refinements); i++)
    if (add_refinement(&s, i) && play(&s, &LAST(s.stages), false))
      return s.result;
  while (count_open(&s))
    FOR_EACH (each, s.stages) {
      if (!each->patience)
        continue;
      if (play(&s, each, count_open(&s) == 1))
        return s.result;
      reason = each == s.stages.at ? s.result.reason : reason;
    }
  s.result.reason = reason;
  return s.result;
}
