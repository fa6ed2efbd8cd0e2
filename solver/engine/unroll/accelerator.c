#include "solver/engine/unroll/accelerator.h"

#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"
#include "solver/engine/unroll/acceleration.h"

enum {
  LONGEST_RUN = 128,       /* in steps, of which each may be an acceleration */
  LONGEST_CYCLE = 16,      /* in steps */
  ENDLESS_ROUNDS = 16,     /* about as many are taken, at most, of a cycle that has no end */
  MOST_ACCELERATIONS = 12, /* that are kept for one predicate */
};

typedef struct {
  arena *mem;
  accelerator *accelerator;
  executor executor;
  trace steps;
  routes taken; /* by each step but the first */
} run;

accelerator accelerator_new(arena *mem, engine *e) {
  accelerator a = {.mem = mem,
                   .engine = e,
                   .accelerations = NEW_ARRAY(mem, routes, e->system->predicates.len),
                   .count = 0};
  FOR_EACH (c, e->system->clauses)
    APPEND(mem, a.accelerations[(*c)->head], accelerations_of(mem, e->system, *c));
  return a;
}

static const predicate *here(const run *r) {
  return &r->executor.system->predicates.at[LAST(r->steps).clause->head];
}

static bool allows(const run *r, const route *loop, rational rounds) {
  arena *mem = arena_open(r->mem);
  valuation x = {0};
  point_write(mem, &x.point, here(r)->pre, LAST(r->steps).values);
  point_write(mem, &x.point, here(r)->post,
              route_advance(mem, r->executor.system, loop, LAST(r->steps).values, rounds));
  point_set(mem, &x.point, loop->counter, rounds);
  bool holds = formula_holds(mem, loop->formula, &x);
  arena_close(mem);
  return holds;
}

/* Takes as many rounds of the accelerated loop as its guard allows. The numbers of rounds that it
 * allows form an interval, so a binary search finds the largest. If there is no largest, a few
 * rounds will do. */
static bool repeat(run *r, const route *loop) {
  rational rounds = rational_of(2);
  if (!allows(r, loop, rounds))
    return false;
  size_t bits = 1, most = tuned(r->mem, TUNE_number_bits);
  while (bits < most && allows(r, loop, rational_two_to(r->mem, 2 * bits)))
    bits *= 2;
  bool endless = bits >= most;
  if (endless && r->taken.len && LAST(r->taken) == loop)
    return false;
  rounds = endless ? rational_of(2 + (slong)random_below(&r->executor.guesser.seed, ENDLESS_ROUNDS))
                   : rounds;
  for (size_t bit = endless ? 0 : 2 * bits; bit-- > 0;) {
    rational more = rational_add(r->mem, rounds, rational_two_to(r->mem, bit));
    rounds = allows(r, loop, more) ? more : rounds;
  }
  size_t last = r->steps.len - 1;
  PUSH(r->mem, r->steps,
       (step){loop->clause,
              route_advance(r->mem, r->executor.system, loop, r->steps.at[last].values, rounds),
              arena_copy(r->mem, &last, sizeof last), loop, rounds});
  PUSH(r->mem, r->taken, loop);
  return true;
}

static bool repeat_any(run *r) {
  routes known = r->accelerator->accelerations[LAST(r->steps).clause->head];
  for (size_t i = known.len; i-- > 0;)
    if (repeat(r, known.at[i]))
      return true;
  return false;
}

/* Equal paths are one object, so that a cycle is looked at once. */
static const route *interned(accelerator *a, const route *path) {
  uint64_t key = hash_mix(path->formula->hash, id_of(path->clause));
  route *kept = set_has(&a->paths, key) ? NULL : arena_copy(a->mem, path, sizeof *path);
  if (kept) {
    kept->formula = formula_copy(a->mem, path->formula);
    map_put(a->mem, &a->paths, key, kept);
  }
  return map_get(&a->paths, key);
}

static bool take_step(run *r) {
  valuation model = {0};
  if (!executor_step(r->mem, &r->executor, &r->steps, &model.point))
    return false;
  PUSH(r->mem, r->taken,
       interned(r->accelerator,
                acceleration_path(r->mem, r->executor.system, LAST(r->steps).clause, &model)));
  return true;
}

/* The last `count` steps as one cube between their ends. */
static const route *accelerated_cycle(run *r, size_t count) {
  arena *mem = r->mem;
  routes cycle = {.at = r->taken.at + r->taken.len - count, .len = count};
  const step *start = &LAST(r->steps) - count;
  variables *stops = NEW_ARRAY(mem, variables, count);
  variable *counters = NEW_ARRAY(mem, variable, count);
  const formula *f = routes_joined(mem, r->executor.system, cycle.at, count, stops, counters);
  valuation model = {0};
  point_write(mem, &model.point, here(r)->pre, start->values);
  for (size_t i = 0; i < count; i++) {
    point_write(mem, &model.point, stops[i], start[i + 1].values);
    point_set(mem, &model.point, counters[i], start[i + 1].rounds);
  }
  formulas round = project_at(mem, f, &model, variables_join(mem, here(r)->pre, here(r)->post));
  round = cube_tidy(mem, cube_take_sides(mem, round, &model));
  return acceleration_of_cycle(r->accelerator->mem, r->executor.system, cycle, round);
}

static bool has_same_booleans(const run *r, const step *earlier) {
  bool same = earlier->clause->head == LAST(r->steps).clause->head;
  for (size_t i = 0; same && i < here(r)->pre.len; i++)
    same = variable_domain(here(r)->pre.at[i]) != DOMAIN_BOOL ||
           rational_equal(earlier->values[i], LAST(r->steps).values[i]);
  return same;
}

/* Whether the last `count` steps have just been taken before. */
static bool is_repetition(const run *r, size_t count) {
  bool same = 2 * count <= r->taken.len;
  for (size_t i = r->taken.len - count; same && i < r->taken.len; i++)
    same = r->taken.at[i] == r->taken.at[i - count];
  return same;
}

/* A cycle of several steps is costly to accelerate, so it has to repeat first. Only an acceleration
 * that the run can go on with is kept. */
static bool learn(run *r) {
  accelerator *a = r->accelerator;
  uint64_t key = 0;
  for (size_t count = 1; count <= smaller(r->taken.len, LONGEST_CYCLE); count++) {
    key = hash_mix(key, id_of(r->taken.at[r->taken.len - count]));
    if (!has_same_booleans(r, &LAST(r->steps) - count) || (count == 1 && LAST(r->steps).repeated))
      continue;
    if (count > 1 && !set_has(&a->cycles, key) && !is_repetition(r, count))
      continue;
    if (!set_has(&a->cycles, key))
      map_put(a->mem, &a->cycles, key, accelerated_cycle(r, count));
    const route *loop = map_get(&a->cycles, key);
    if (loop && repeat(r, loop)) {
      map_put(a->mem, &a->cycles, key, NULL);
      if (a->accelerations[loop->to].len < MOST_ACCELERATIONS) {
        PUSH(a->mem, a->accelerations[loop->to], loop);
        a->count++;
      }
      return true;
    }
  }
  return false;
}

static bool run_once(arena *mem, accelerator *a, uint64_t end) {
  const horn_system *s = a->engine->system;
  run r = {.mem = mem,
           .accelerator = a,
           .executor = {.system = s,
                        .guesser = {.seed = a->runs, .extreme = a->runs % 2},
                        .careful = true},
           .steps = {0}};
  executor_choose_spread(&r.executor, 2 * tuned(mem, TUNE_input_bits));
  bool reached = executor_run(mem, &r.executor, &r.steps, 1);
  for (bool repeated = false; !reached && r.steps.len && r.steps.len < LONGEST_RUN;) {
    if (mem->budget->spent > end)
      break;
    repeated = (!repeated && repeat_any(&r)) || learn(&r);
    if (!repeated && !take_step(&r))
      break;
    reached = LAST(r.steps).clause->head == system_goal(s);
  }
  if (reached)
    engine_tell(mem, a->engine, (engine_report){.kind = REPORT_TRACE, .steps = r.steps});
  return reached;
}

void accelerator_run(accelerator *a, uint64_t ticks) {
  uint64_t end = a->mem->budget->spent + ticks;
  for (bool rejected = false; !rejected && a->mem->budget->spent < end; a->runs++) {
    arena *scratch = arena_open(a->mem);
    rejected = run_once(scratch, a, end + ticks);
    arena_close(scratch);
  }
}
