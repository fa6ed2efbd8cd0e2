/* Looks for a counterexample by concrete runs: many short ones, and ever fewer longer ones. */
#include "solver/engine/concrete_run.h"
#include "solver/engine/engine.h"

/* Effort only: past these the engine ends without a verdict. */
enum { RUNS = 1 << 16, SHORTEST = 16, MOST_REJECTED = 8, STEEP_DEGREE = 6 };

/* Runs that come half as often are twice as long in one series, which tries many inputs, and four
 * times as long in the other, which soon goes deep. The two take equally many steps. */
typedef struct {
  size_t runs, steps;
} series;

void run_engine(arena *mem, engine *e) {
  static const size_t spreads[] = {3, 10, 1, 40, 6, 300, 20, 5000};
  walker w = {.system = e->system, .guesser.seed = 1};
  /* There the prover is slow and rarely finds a step, so cheap runs are the best hope of a bug. */
  bool is_steep = system_degree(e->system) > STEEP_DEGREE;
  walker_aim(mem, &w);
  series broad = {0}, deep = {0};
  for (size_t rejected = 0; broad.runs < RUNS && rejected < MOST_REJECTED;) {
    series *s = deep.runs < RUNS && deep.steps <= broad.steps ? &deep : &broad;
    size_t n = ++s->runs, rarity = n & -n;
    w.guesser.spread = spreads[random_below(&w.guesser.seed, smaller(1 + n / 4, COUNT(spreads)))];
    if (e->system->moduli.len && n > SHORTEST &&
        !random_below(&w.guesser.seed, 3)) /* small words never wrap */
      w.guesser.spread =
          (size_t)1 << smaller(
              rational_bits(
                  e->system->moduli.at[random_below(&w.guesser.seed, e->system->moduli.len)]) -
                  1,
              60);
    w.careful = !is_steep && n % 8 == 3;
    if (is_steep && n < RUNS / 8)
      engine_progress(mem, e);
    arena *scratch = arena_open(mem);
    trace steps = {0};
    size_t length = SHORTEST * rarity * (s == &deep ? rarity : 1);
    if (walk(scratch, &w, &steps, smaller(length, MOST_STEPS / 2))) {
      engine_offer_trace(scratch, e, trace_trimmed(scratch, steps));
      rejected++;
    }
    arena_close(scratch);
    s->steps += 1 + steps.len;
    if (steps.len == MOST_STEPS / 2)
      deep.runs = RUNS;
  }
}
