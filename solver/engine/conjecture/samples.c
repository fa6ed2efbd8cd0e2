#include "solver/engine/conjecture/samples.h"

samples samples_new(arena *mem, const horn_system *s, engine *e) {
  samples fresh = {.mem = mem,
                   .engine = e,
                   .walker = {.system = s},
                   .of = NEW_ARRAY(mem, states, s->predicates.len)};
  for (size_t p = 0; e && e->known && p < system_goal(s); p++)
    fresh.of[p] = e->known[p];
  return fresh;
}

static void keep(samples *s, const step *reached) {
  size_t p = reached->clause->head, arity = s->walker.system->predicates.at[p].pre.len;
  if (!set_add(s->mem, &s->seen, step_hash(s->walker.system, reached)))
    return;
  rational *values = NEW_ARRAY(s->mem, rational, arity);
  for (size_t i = 0; i < arity; i++)
    values[i] = rational_copy(s->mem, reached->values[i]);
  PUSH(s->mem, s->of[p], values);
}

static bool has_enough(const samples *s, size_t wanted) {
  const horn_system *system = s->walker.system;
  for (size_t p = 0; p < system_goal(system); p++)
    if (system->deriving[p].len && s->of[p].len < wanted)
      return false;
  return true;
}

void samples_gather(samples *s, size_t wanted, uint64_t ticks) {
  static const size_t spreads[] = {4, 12, 30, 7, 100, 2, 20, 1000};
  /* Effort only: with fewer samples, more guesses fail their proof. */
  enum { FEWEST_RUNS = 8, MOST_FRUITLESS = 12, KEPT_PER_RUN = 10 };
  const horn_system *system = s->walker.system;
  if (s->engine && s->engine->known)
    return;
  size_t most = (size_t)MOST_FRUITLESS * (s->stays_small ? 4 : 1);
  uint64_t end = s->mem->budget->spent + ticks;
  for (size_t fruitless = 0; s->mem->budget->spent < end && fruitless < most; s->runs++) {
    if (s->runs >= FEWEST_RUNS && has_enough(s, wanted))
      return;
    arena *scratch = arena_open(s->mem);
    trace steps = {0};
    s->walker.guesser.spread =
        s->stays_small ? 3 + s->runs % 16 : spreads[s->runs % COUNT(spreads)];
    s->walker.careful = fruitless % 4 == 3;
    if (walk(scratch, &s->walker, &steps,
             s->stays_small ? 60 : (16 + fruitless * wanted / 4) * (1 + s->runs % 3)) &&
        s->engine && s->runs < 4 * (size_t)FEWEST_RUNS)
      engine_offer_trace(scratch, s->engine, trace_trimmed(scratch, steps));
    /* States of one run lie on a curve, so each run adds only a few. */
    size_t *added = NEW_ARRAY(scratch, size_t, system->predicates.len), before = s->seen.len;
    FOR_EACH (reached, steps) {
      size_t p = reached->clause->head, had = s->of[p].len;
      bool is_due = s->stays_small ? added[p] < 2 && !random_below(&s->walker.guesser.seed, 3)
                                   : added[p] < KEPT_PER_RUN;
      if (is_due && had < 2 * wanted)
        keep(s, reached);
      added[p] += s->of[p].len - had;
    }
    fruitless = s->seen.len > before ? fruitless - (fruitless > 0) : fruitless + 1;
    arena_close(scratch);
  }
}

formulas samples_filter(arena *mem, const samples *s, size_t p, formulas candidates) {
  formulas alive = formulas_join(mem, candidates, (formulas){0});
  valuation state = {0};
  FOR_EACH (values, s->of[p]) {
    point_write(mem, &state.point, s->walker.system->predicates.at[p].pre, *values);
    size_t kept = 0;
    FOR_EACH (f, alive)
      if (formula_holds(mem, *f, &state))
        alive.at[kept++] = *f;
    alive.len = kept;
  }
  return alive;
}
