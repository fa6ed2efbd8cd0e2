/* Looks for a counterexample by concrete runs: many short ones, and ever fewer longer ones. */
#include "solver/engine/kinds.h"

enum {
  MOST_RUNS = 131072,        /* of each series */
  SMALL_RUNS = 16,           /* come first, in which no word is made to wrap */
  MOST_BITS = 60,            /* of a spread */
  EXTRA_GUESSES = 12,        /* at the values of each step */
  CAREFUL_PERIOD = 12,       /* one in so many runs asks the prover where guessing fails */
  HIGHEST_PROVED_DEGREE = 6, /* past it the prover is slow, and rarely finds a step */
  REJECTED_TRACES = 12,      /* after which it gives up */
};

/* Run n of a series is longer the higher the power of 2 that divides n. In the broad series, which
 * tries many inputs, its length grows with that power; in the deep series, with its square. The two
 * series take turns so that they take equally many steps. */
typedef struct {
  size_t runs, steps;
} series;

/* Small words never wrap, so every other run has numbers as large as some modulus. */
static void choose_spread(arena *mem, executor *x, size_t run) {
  rationals moduli = x->system->moduli;
  executor_choose_spread(x, tuned(mem, TUNE_input_bits));
  if (!moduli.len || run <= SMALL_RUNS || random_below(&x->guesser.seed, 2))
    return;
  size_t bits = rational_bits(moduli.at[random_below(&x->guesser.seed, moduli.len)]) - 1;
  x->guesser.spread = (size_t)1 << smaller(bits, MOST_BITS);
}

static void run_testing(arena *mem, engine *e) {
  size_t shortest =
      tuned(mem, TUNE_run_length) + e->system->clauses.len; /* so that it can take each */
  bool may_prove = e->system_degree <= HIGHEST_PROVED_DEGREE;
  executor x = {.system = e->system, .guesser.seed = 1, .extra_guesses = EXTRA_GUESSES};
  if (tuned(mem, TUNE_aiming))
    executor_aim(mem, &x);
  series broad = {0}, deep = {0};
  for (size_t rejected = 0; broad.runs < MOST_RUNS && rejected < REJECTED_TRACES;) {
    series *s = deep.runs < MOST_RUNS && deep.steps <= broad.steps ? &deep : &broad;
    size_t n = ++s->runs, rarity = n & -n;
    choose_spread(mem, &x, n);
    x.careful = may_prove && n % CAREFUL_PERIOD == 1;
    arena *scratch = arena_open(mem);
    trace steps = {0};
    size_t length = shortest * rarity * (s == &deep ? rarity : 1);
    if (executor_run(scratch, &x, &steps, smaller(length, MOST_STEPS / 2))) {
      engine_tell(scratch, e,
                  (engine_report){.kind = REPORT_TRACE,
                                  .steps = trace_trimmed(scratch, steps),
                                  .is_random = true});
      rejected++;
    }
    arena_close(scratch);
    s->steps += 1 + steps.len;
    if (steps.len == MOST_STEPS / 2)
      deep.runs = MOST_RUNS;
  }
}

const engine_kind testing_engine = {.run = run_testing};
