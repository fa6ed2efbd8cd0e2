#include "solver/script/commands/rounds.h"

#include "parser/print.h"
#include "solver/engine/conjecture/named_views.h"
#include "solver/horn/views/cell_views.h"
#include "solver/horn/views/measure_views.h"
#include "solver/horn/views/number_views.h"

/* Effort only: further families of functions are not tried. */
enum { MOST_FAMILIES = 4, STAGES = 9 + MOST_FAMILIES, MANY_RULES = 100 };

/* One way to bring the rules to arithmetic. */
typedef struct {
  reduction reduction; /* without an original until it is built */
  engine_choice choice;
  const states *known;
  uint64_t patience; /* 0 once its engines have had their say */
} stage;

typedef struct {
  arena *mem; /* and the store: of the stage that is being built */
  term_store *store;
  job *job;
  rules rules;
  table places;
  abstraction base;
  stage stages[STAGES];
  size_t current;
  families families;   /* that no stage has taken */
  atomic_bool *blamed; /* by rule */
  portfolio_result result;
  const char *reason;
} search;

static const horn_system *first_system(const search *s) { return s->stages[0].reduction.original; }

static const horn_system *system_for(search *s, const abstraction *a) {
  horn_system system = system_of_rules(s->mem, s->store, &s->job->problem, s->rules, a);
  return arena_copy(s->mem, &system, sizeof system);
}

static const horn_system *with_cells_at(search *s, size_t depth) {
  abstraction a = views_copy(s->mem, &s->base, s->places.len);
  a.depth = depth;
  add_cell_views(s->mem, s->store, &s->places, s->rules, &a, CELLS_NAMED);
  return system_for(s, &a);
}

static const horn_system *with_named_cells(search *s) { return with_cells_at(s, 0); }

/* Where cells are many, most do not matter. Only rules that a false trace has taken get theirs. */
static const horn_system *with_blamed_cells(search *s) {
  enum { MANY_CONJUNCTS = 150 };
  bool large = !first_system(s) || s->blamed;
  for (size_t i = 0; !large && i < first_system(s)->clauses.len; i++)
    large = first_system(s)->clauses.at[i]->constraint->len > MANY_CONJUNCTS;
  if (!large)
    return NULL;
  bool *attended = NEW_ARRAY(s->mem, bool, s->rules.len);
  for (size_t i = 0; s->blamed && i < s->rules.len; i++)
    attended[i] = s->blamed[i];
  abstraction a = views_copy(s->mem, &s->base, s->places.len);
  a.attended = attended;
  if (s->blamed)
    add_cell_views(s->mem, s->store, &s->places, s->rules, &a, CELLS_NAMED);
  return system_for(s, &a);
}

static const horn_system *with_sets(search *s, view_set *sets) {
  abstraction a = s->base;
  a.sets = sets;
  return sets ? system_for(s, &a) : NULL;
}

static const horn_system *with_powers(search *s) {
  return first_system(s)
             ? with_sets(s, power_views(s->mem, s->store, &s->job->problem, first_system(s)))
             : NULL;
}

static const horn_system *with_divisors(search *s) {
  const horn_system *powers = s->stages[s->current - 1].reduction.original;
  const horn_system *richest = powers ? powers : first_system(s);
  return richest ? with_sets(s, divisor_views(s->mem, s->store, richest)) : NULL;
}

static const horn_system *with_measures(search *s) {
  abstraction a = views_copy(s->mem, &s->base, s->places.len);
  return add_measure_views(s->mem, s->store, &s->job->problem, s->places.len, &a)
             ? system_for(s, &a)
             : NULL;
}

static void note_views(search *s, const view_set *sets) {
  for (size_t p = 0; p < s->places.len; p++)
    for (size_t i = s->base.sets[p].views.len; i < sets[p].views.len; i++) {
      text line = {.mem = s->mem};
      text_format(&line, "a view of %s: ", first_system(s)->predicates.at[p].declaration->name);
      print_term(&(printer){.out = &line}, sets[p].views.at[i]);
      job_note(s->job, text_string(&line));
    }
}

/* With the next family that has a place in some invariant. */
static const horn_system *with_named_functions(search *s) {
  if (!s->families.len)
    return NULL;
  samples runs = samples_for_naming(s->mem, first_system(s));
  for (; s->families.len; s->families.at++, s->families.len--) {
    named_views found = named_views_of(s->mem, s->store, &runs, s->families.at);
    if (!found.sets)
      continue;
    note_views(s, found.sets);
    const horn_system *system = with_sets(s, found.sets);
    s->stages[s->current].known = found.known;
    s->families.at++;
    s->families.len--;
    return system;
  }
  return NULL;
}

static const horn_system *with_equalities(search *s) {
  abstraction a = views_copy(s->mem, &s->base, s->places.len);
  if (!add_equality_views(s->mem, s->store, s->places.len, &a))
    return NULL;
  add_cell_views(s->mem, s->store, &s->places, s->rules, &a, CELLS_NAMED);
  add_measure_views(s->mem, s->store, &s->job->problem, s->places.len, &a);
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
  for (size_t i = 0; first_system(s) && i < first_system(s)->clauses.len; i++) {
    const lowering *l = first_system(s)->clauses.at[i]->lowering;
    if (l->approximated && l->words)
      return with_cells_at(s, 1);
  }
  return NULL;
}

typedef struct {
  const char *name;
  const horn_system *(*build)(search *s); /* NULL if it does not apply */
  engine_choice choice;
  bool proofs_only;
  unsigned patience; /* in milliseconds */
} refinement;

static const refinement refinements[STAGES] = {
    {"the cells that are read", with_named_cells, ENGINE_AUTO, false, 6},
    {"the cells that traces read", with_blamed_cells, ENGINE_AUTO, false, 20},
    {"powers", with_powers, ENGINE_CONJECTURE, false, 50},
    {"divisors", with_divisors, ENGINE_CONJECTURE, false, 100},
    {"sizes", with_measures, ENGINE_AUTO, true, 12},
    {"named functions", with_named_functions, ENGINE_CONJECTURE, true, 60},
    {"other named functions", with_named_functions, ENGINE_CONJECTURE, true, 60},
    {"other named functions", with_named_functions, ENGINE_CONJECTURE, true, 60},
    {"other named functions", with_named_functions, ENGINE_CONJECTURE, true, 60},
    {"equal parameters", with_equalities, ENGINE_AUTO, true, 6},
    {"all cells", with_one_instance, ENGINE_AUTO, true, 12},
    {"all cells, at each index that is read", with_all_instances, ENGINE_AUTO, true, 6},
    {"all bits", with_all_bits, ENGINE_AUTO, false, 6},
};

/* What it builds stays, with the terms that it has made for that. */
static void build(arena *mem, void *data) {
  search *s = data;
  stage *current = &s->stages[s->current];
  s->mem = mem;
  s->store = NEW(mem, term_store);
  s->store->mem = mem;
  phase outer = phase_switch(mem, PHASE_SIMPLIFYING);
  const horn_system *system = refinements[s->current].build(s);
  reduction reduced = system ? reduction_of(mem, system, NULL) : (reduction){0};
  phase_switch(mem, outer);
  current->reduction = reduced;
  current->patience = system ? current->patience : 0;
}

/* Views that make the system this much larger would be of no use to the engines. */
static bool build_within(arena *mem, search *s, uint64_t ticks) {
  enum { MOST_MEGABYTES = 256 };
  mem->budget->room = s->current ? 2 * mem->budget->held + ((size_t)MOST_MEGABYTES << 20) : 0;
  bool built = attempt_within(mem, ticks, build, s);
  mem->budget->room = 0;
  return built;
}

/* Its memory stays only if it has a verdict. */
static bool play(arena *mem, search *s, bool alone) {
  enum { GROWTH = 6, BUILDING = 20 };
  const refinement *r = &refinements[s->current];
  stage *current = &s->stages[s->current];
  if (!current->reduction.original) {
    uint64_t granted = BUILDING * current->patience, end = mem->budget->spent + granted;
    if (alone && r == refinements)
      build(mem, s);
    else if (!build_within(mem, s, alone ? UINT64_MAX : granted))
      current->patience = alone || mem->budget->spent < end ? 0 : GROWTH * current->patience;
    if (!current->reduction.original)
      return false;
  }
  bool refines = r->build == with_blamed_cells;
  if (refines && !s->blamed)
    s->blamed = NEW_ARRAY(mem, atomic_bool, s->rules.len);
  arena *own = arena_open(mem);
  job_note(s->job, arena_format(own, "with %s", r->name));
  s->result = job_solve(own, s->job,
                        (portfolio_task){.rules = s->rules,
                                         .reduction = &current->reduction,
                                         .choice = current->choice,
                                         .proofs_only = r->proofs_only,
                                         .known = current->known,
                                         .blamed = refines ? s->blamed : NULL,
                                         .patience = alone ? 0 : current->patience});
  if (s->result.has_blamed) {
    current->reduction = (reduction){0};
    s->current--; /* so that it is next again */
  } else {
    current->patience = s->result.cut_short ? GROWTH * current->patience : 0;
    if (s->result.is_refuted && current->choice == ENGINE_AUTO)
      current->choice = ENGINE_UNROLL;
  }
  s->reason = r != refinements && s->reason ? s->reason : s->result.reason;
  if (s->result.verdict == VERDICT_UNKNOWN)
    arena_close(own);
  return s->result.verdict != VERDICT_UNKNOWN;
}

static size_t count_open(const search *s) {
  size_t count = 0;
  for (size_t i = 0; i < STAGES; i++)
    count += s->stages[i].patience > 0;
  return count;
}

/* Whether a second stage may apply, as far as that is cheap to tell. Builds the first if not. */
static bool may_refine(arena *mem, search *s) {
  FOR_EACH (d, s->job->problem.declared)
    FOR_EACH (parameter, (*d)->domain)
      if (sort_is_compound(*parameter))
        return true;
  build(mem, s);
  const horn_system *plain = first_system(s);
  s->families = families_of(mem, s->store, &s->job->problem, plain);
  FOR_EACH (c, plain->clauses)
    if ((*c)->lowering->approximated)
      return true;
  return s->families.len || power_views(mem, s->store, &s->job->problem, plain) ||
         divisor_views(mem, s->store, plain);
}

portfolio_result horn_verdict(arena *mem, job *j) {
  phase outer = phase_switch(mem, PHASE_SIMPLIFYING);
  search s = {.mem = mem, .job = j, .store = NEW(mem, term_store)};
  s.store->mem = mem;
  s.rules = rules_of(mem, s.store, &j->problem);
  s.places = predicate_places(mem, &j->problem);
  s.base = first_views(mem, s.store, &j->problem, s.rules, true);
  phase_switch(mem, outer);
  engine_choice chosen = (engine_choice)j->options.engine;
  for (size_t i = 0; i < STAGES; i++) {
    engine_choice wanted = refinements[i].choice;
    s.stages[i].choice = wanted == ENGINE_AUTO ? chosen : wanted;
    if (chosen == ENGINE_AUTO || wanted == ENGINE_AUTO || chosen == wanted)
      s.stages[i].patience =
          (uint64_t)refinements[i].patience * MILLISECOND * (1 + s.rules.len / MANY_RULES);
  }
  if (!may_refine(mem, &s))
    for (size_t i = 1; i < STAGES; i++)
      s.stages[i].patience = 0;
  for (; count_open(&s); s.current = (s.current + 1) % STAGES)
    if (s.stages[s.current].patience && play(mem, &s, count_open(&s) == 1))
      return s.result;
  return (portfolio_result){.reason = s.reason ? s.reason : "incomplete"};
}
