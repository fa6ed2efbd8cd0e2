#include "solver/horn/run/samples.h"

#include "lirr/formula/valuation.h"
#include "solver/task/tunables.h"

enum {
  FEWEST_RUNS = 12,     /* even if fewer give enough states */
  FRUITLESS_RUNS = 12,  /* beyond the fruitful ones, after which it gives up */
  STATES_OF_A_RUN = 12, /* that are kept for one predicate */
  SMALL_SPREADS = 16,   /* that runs on small numbers take in turn */
};

static void keep(samples *s, size_t p, const rational *state) {
  size_t arity = s->executor.system->predicates.at[p].pre.len;
  if (!set_add(s->mem, &s->seen, trace_state_hash(s->executor.system, p, state)))
    return;
  PUSH(s->mem, s->of[p], rationals_copy(s->mem, state, arity));
}

samples samples_new(arena *mem, const horn_system *s, const states *known) {
  samples fresh = {
      .mem = mem, .executor.system = s, .of = NEW_ARRAY(mem, states, s->predicates.len)};
  for (size_t p = 0; known && p < system_goal(s); p++)
    FOR_EACH (state, known[p])
      keep(&fresh, p, *state);
  fresh.executor.guesser.seed = fresh.seen.len; /* or it would repeat the runs that found them */
  return fresh;
}

static bool has_enough(const samples *s, size_t wanted) {
  const horn_system *system = s->executor.system;
  for (size_t p = 0; p < system_goal(system); p++)
    if (system->deriving[p].len && s->of[p].len < wanted)
      return false;
  return true;
}

/* States of one run lie on a curve, so each run adds only a few. */
static void keep_some(arena *mem, samples *s, trace steps, size_t most) {
  size_t *added = NEW_ARRAY(mem, size_t, s->executor.system->predicates.len);
  FOR_EACH (reached, steps) {
    size_t p = reached->clause->head, had = s->of[p].len;
    bool is_due = s->stays_small ? added[p] < 2 && !random_below(&s->executor.guesser.seed, 3)
                                 : added[p] < STATES_OF_A_RUN;
    if (is_due && had < most)
      keep(s, p, reached->values);
    added[p] += s->of[p].len - had;
  }
}

trace samples_gather(arena *mem, samples *s, size_t wanted) {
  size_t length = tuned(mem, TUNE_run_length);
  size_t effort = s->stays_small ? 4 : 1, size = s->executor.system->clauses.len;
  uint64_t end = mem->budget->spent + effort * (wanted + size) * MILLISECOND / 8;
  trace found = {0};
  for (size_t fruitless = 0; mem->budget->spent < end && fruitless < effort * FRUITLESS_RUNS;
       s->runs++) {
    if (s->runs >= FEWEST_RUNS && has_enough(s, wanted))
      break;
    arena *scratch = arena_open(mem);
    trace steps = {0};
    executor_choose_spread(&s->executor, tuned(mem, TUNE_input_bits));
    if (s->stays_small)
      s->executor.guesser.spread = 2 + s->runs % SMALL_SPREADS;
    s->executor.careful = fruitless % 4 == 3;
    size_t before = s->seen.len, most = (length + fruitless * wanted / 4) * (1 + s->runs % 3);
    bool is_first =
        executor_run(scratch, &s->executor, &steps, s->stays_small ? effort * length : most) &&
        !found.len;
    keep_some(scratch, s, steps, 2 * wanted);
    fruitless = s->seen.len > before ? fruitless - (fruitless > 0) : fruitless + 1;
    if (is_first)
      found = trace_trimmed(scratch, steps);
    else
      arena_close(scratch);
  }
  return found;
}

formulas samples_filter(arena *mem, const samples *s, size_t p, formulas candidates) {
  formulas alive = formulas_join(mem, candidates, (formulas){0});
  valuation state = {0};
  FOR_EACH (values, s->of[p]) {
    point_write(mem, &state.point, s->executor.system->predicates.at[p].pre, *values);
    size_t kept = 0;
    FOR_EACH (f, alive)
      if (formula_holds(mem, *f, &state))
        alive.at[kept++] = *f;
    alive.len = kept;
  }
  return alive;
}
