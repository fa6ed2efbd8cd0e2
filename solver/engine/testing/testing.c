/* Looks for a counterexample by concrete runs: many short ones, and ever fewer longer ones. */
#include "solver/engine/engine.h"

/* Runs that come half as often are twice as long in one series, which tries many inputs, and four
 * times as long in the other, which soon goes deep. The two take equally many steps. */
typedef struct {
  size_t runs, steps;
} series;

/* Small words never wrap, so every other run has numbers as large as some modulus. */
static void choose_spread(arena *mem, executor *x, size_t run) {
  enum { MOST_BITS = 60 }; /* of a spread */
  rationals moduli = x->system->moduli;
  executor_choose_spread(x, tuned(mem, TUNE_spread));
  if (!moduli.len || run <= tuned(mem, TUNE_run) || random_below(&x->guesser.seed, 2))
    return;
  size_t bits = rational_bits(moduli.at[random_below(&x->guesser.seed, moduli.len)]) - 1;
  x->guesser.spread = (size_t)1 << smaller(bits, MOST_BITS);
}

void testing_engine(arena *mem, engine *e) {
  size_t most = tuned(mem, TUNE_states), retries = tuned(mem, TUNE_retries);
  size_t shortest = tuned(mem, TUNE_run) + e->system->clauses.len; /* so that it can take each */
  /* With products of high degree the prover is slow, and rarely finds a step. */
  bool may_prove = system_degree(e->system) <= tuned(mem, TUNE_degree);
  executor x = {.system = e->system, .guesser.seed = 1, .patience = retries};
  if (tuned(mem, TUNE_aiming))
    executor_aim(mem, &x);
  series broad = {0}, deep = {0};
  for (size_t rejected = 0; broad.runs < most && rejected < retries;) {
    series *s = deep.runs < most && deep.steps <= broad.steps ? &deep : &broad;
    size_t n = ++s->runs, rarity = n & -n;
    choose_spread(mem, &x, n);
    x.careful = may_prove && n % retries == 1;
    arena *scratch = arena_open(mem);
    trace steps = {0};
    size_t length = shortest * rarity * (s == &deep ? rarity : 1);
    if (executor_run(scratch, &x, &steps, smaller(length, MOST_STEPS / 2))) {
      engine_tell(
          scratch, e,
          (engine_report){REPORT_TRACE, .steps = trace_trimmed(scratch, steps), .is_random = true});
      rejected++;
    }
    arena_close(scratch);
    s->steps += 1 + steps.len;
    if (steps.len == MOST_STEPS / 2)
      deep.runs = most;
  }
}
