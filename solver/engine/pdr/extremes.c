/* The greatest and least value of each argument, where facts are wanted. If the later steps of
 * random runs do not push an argument much further, its extreme value becomes a query for PDR. A
 * trace moves the guess on, and a model is a witness of the bound. */
#include "lirr/linear/linear.h"
#include "solver/engine/kinds.h"

enum {
  RUNS = 24,
  EARLY_STEPS = 64,
  ALL_STEPS = 256,
  MOST_GUESSES = 4, /* for one bound */
  BOUND_MS = 120,
};

/* Of the term `sign` times an argument, in the early steps and in all steps. */
typedef struct {
  size_t predicate, place;
  rational sign, greatest[2];
  bool is_seen[2];
} extreme;

typedef VECTOR(extreme) extremes;

static void observe(arena *mem, extreme *x, const step *s, bool is_late) {
  if (s->clause->head != x->predicate)
    return;
  rational seen = rational_mul(mem, x->sign, s->values[x->place]);
  for (size_t i = is_late; i < 2; i++) {
    if (!x->is_seen[i] || rational_compare(seen, x->greatest[i]) > 0)
      x->greatest[i] = rational_copy(mem, seen);
    x->is_seen[i] = true;
  }
}

static extremes extremes_of_runs(arena *mem, const horn_system *s) {
  extremes all = {0};
  for (size_t p = 0; p < system_goal(s); p++)
    for (size_t i = 0; s->deriving[p].len && i < 2 * s->predicates.at[p].pre.len; i++)
      if (variable_domain(s->predicates.at[p].pre.at[i / 2]) == DOMAIN_INT)
        PUSH(mem, all,
             (extreme){.predicate = p, .place = i / 2, .sign = rational_of(i % 2 ? -1 : 1)});
  executor runner = {.system = s};
  for (size_t run = 0; run < RUNS; run++) {
    runner.guesser.spread = (size_t)2 << run % tuned(mem, TUNE_input_bits);
    runner.guesser.extreme = run % 3 == 0;
    runner.policy = run % 2 * run;
    trace steps = {0};
    executor_run(mem, &runner, &steps, ALL_STEPS);
    work(mem, steps.len * all.len);
    for (size_t i = 0; i < steps.len; i++)
      FOR_EACH (x, all)
        observe(mem, x, &steps.at[i], i >= EARLY_STEPS);
  }
  return all;
}

/* It has grown by at most an eighth. */
static bool has_settled(arena *mem, const extreme *x) {
  if (!x->is_seen[0])
    return false;
  rational growth = rational_sub(mem, x->greatest[1], x->greatest[0]);
  return rational_compare(rational_mul(mem, growth, rational_of(8)),
                          rational_abs(mem, x->greatest[0])) <= 0;
}

typedef struct {
  engine *outer;
  const horn_system *program;
  extreme *extreme;
  bool is_refuted;
} guess;

static const formula *bound_of(arena *mem, const horn_system *s, const extreme *x) {
  poly argument = poly_variable(mem, s->predicates.at[x->predicate].pre.at[x->place]);
  return formula_nonnegative(mem, poly_add_scaled(mem, poly_constant(mem, x->greatest[1]),
                                                  rational_neg(mem, x->sign), argument));
}

static void listen(arena *mem, void *listener, const engine_report *report) {
  guess *g = listener;
  if (report->kind == REPORT_MODEL)
    engine_tell_witness(mem, g->outer, report->lemmas);
  if (report->kind != REPORT_TRACE)
    return;
  g->is_refuted = true;
  FOR_EACH (s, report->steps)
    observe(g->outer->keep, g->extreme, s, true);
}

static void try_guess(arena *mem, void *data) {
  guess *g = data;
  const predicate *p = &g->program->predicates.at[g->extreme->predicate];
  clause query = {.head = system_goal(g->program),
                  .constraint = bound_of(mem, g->program, g->extreme)->negation};
  PUSH(mem, query.body,
       (call){.predicate = g->extreme->predicate, .parameters = p->pre, .arguments = p->pre});
  clauses all = {0};
  APPEND(mem, all, g->program->clauses);
  PUSH(mem, all, &query);
  horn_system asked = system_with(mem, g->program, all);
  engine inner = {.system = &asked, .purpose = PURPOSE_VERDICT, .listen = listen, .listener = g};
  fact_batch *known = NEW(mem, fact_batch);
  facts_append(mem, known, g->outer->facts);
  engine_init(mem, &inner, known);
  engine_update(&inner);
  pdr_engine.run(mem, &inner);
  arena_close(mem);
}

static void try_guesses(arena *mem, void *data) {
  guess *g = data;
  g->is_refuted = true;
  for (size_t i = 0; g->is_refuted && i < MOST_GUESSES; i++) {
    g->is_refuted = false;
    try_guess(arena_open(mem), g);
  }
  arena_close(mem);
}

static bool is_known(arena *mem, const engine *e, const extreme *x) {
  arena *scratch = arena_open(mem);
  linear_solver *solver = linear_new(scratch, true);
  linear_assert(solver, formula_all(scratch, e->facts[x->predicate]));
  bool is_implied = linear_refutes(solver, bound_of(scratch, e->system, x)->negation);
  arena_close(scratch);
  return is_implied;
}

static void find_extremes(arena *mem, void *data) {
  engine *e = data;
  horn_system program = system_without_queries(mem, e->system);
  extremes all = extremes_of_runs(mem, &program);
  FOR_EACH (x, all) {
    engine_update(e);
    guess g = {.outer = e, .program = &program, .extreme = x};
    if (has_settled(mem, x) && !is_known(mem, e, x))
      attempt_within(mem, milliseconds(BOUND_MS), try_guesses, &g);
  }
}

static void run_extremes(arena *mem, engine *e) {
  attempt_within(mem, tuned_ticks(mem, TUNE_stage_time), find_extremes, e);
}

static bool wants_facts(arena *mem, const engine *e) {
  (void)mem;
  return e->purpose == PURPOSE_FACTS && e->has_true_runs;
}

const engine_kind extremes_engine = {.applies = wants_facts, .run = run_extremes};
