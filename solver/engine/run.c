/* Looks for a counterexample by concrete runs: many short ones, and ever fewer longer ones. */
#include "solver/engine/engine.h"
#include "solver/engine/walk.h"

enum { RUNS = 1 << 17, SHORTEST = 16, MOST_REJECTED = 8 };

void run_engine(arena *mem, engine *e) {
  static const size_t spreads[] = {3, 10, 1, 40, 6, 300, 20, 5000};
  walker w = {.system = e->system, .guesser.seed = 1};
  for (size_t n = 1, rejected = 0; n <= RUNS && rejected < MOST_REJECTED; n++) {
    /* Runs four times as long come half as often. */
    size_t depth = n & -n, length = smaller(SHORTEST * depth * depth, MOST_STEPS / 2);
    w.guesser.spread = spreads[random_below(&w.guesser.seed, COUNT(spreads))];
    w.careful = n % 8 == 3;
    arena *scratch = arena_open(mem);
    trace steps = {0};
    if (walk(scratch, &w, &steps, length)) {
      engine_offer_trace(scratch, e, trace_trimmed(scratch, steps));
      rejected++;
    }
    arena_close(scratch);
    if (steps.len == MOST_STEPS / 2)
      return;
  }
}
