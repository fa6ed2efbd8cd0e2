#include "solver/horn/run/completeness.h"

#include "algebra/ideal/groebner.h"
#include "solver/task/tunables.h"

enum {
  RUNS_MS = 300,       /* after which no further run starts */
  PROOF_MS = 600,      /* for the whole proof */
  FRUITLESS_RUNS = 48, /* in a row, after which the rank is taken to be final */
};

typedef struct {
  executor executor;
  size_t predicate, highest;
  polys ideal;
  monomials columns;
  interpolation_space *space;
  completeness result;
} proof;

/* Lowers `highest` until the standard monomials are few enough. */
static void choose_columns(arena *mem, proof *p) {
  variables arguments = variables_numeric(mem, p->executor.system->predicates.at[p->predicate].pre);
  groebner *basis = groebner_graded(mem, p->ideal);
  monomials all = {0};
  for (size_t degree = 0; degree <= p->highest; degree++) {
    APPEND(mem, all, groebner_standard_monomials(mem, basis, arguments, all, degree));
    if (all.len > tuned(mem, TUNE_fit_monomials) + 1)
      p->highest = degree - 1;
    else
      p->columns = all;
  }
}

/* Adds the states of one run that raise the rank, and tells whether there were any. Those of one
 * run soon become linearly dependent, so after each dependent state about twice as many are skipped
 * as before. The run is extended for as long as it adds to the rank. */
static bool add_run(arena *mem, proof *p, size_t length) {
  arena *scratch = arena_open(mem);
  size_t arity = p->executor.system->predicates.at[p->predicate].pre.len;
  size_t before = p->result.witness.len, known = NONE, seen = 0, wait = 0, stride = 0;
  for (trace steps = {0}; known != p->result.witness.len && interpolation_gap(p->space) != NONE;) {
    known = p->result.witness.len;
    executor_run(scratch, &p->executor, &steps, length);
    for (; seen < steps.len; seen++) {
      const step *s = &steps.at[seen];
      if (s->clause->head != p->predicate || (wait && wait--))
        continue;
      wait = stride = interpolation_add(scratch, p->space, s->values) ? 0 : 2 * stride + 1;
      if (!stride)
        PUSH(mem, p->result.witness, rationals_copy(mem, s->values, arity));
    }
  }
  arena_close(scratch);
  return p->result.witness.len > before;
}

static void prove(arena *mem, void *data) {
  proof *p = data;
  choose_columns(mem, p);
  p->space =
      interpolation_new(mem, p->executor.system->predicates.at[p->predicate].pre, p->columns);
  uint64_t end = mem->budget->spent + milliseconds(RUNS_MS);
  for (size_t fruitless = 0; interpolation_gap(p->space) != NONE && mem->budget->spent < end &&
                             fruitless < FRUITLESS_RUNS;) {
    executor_choose_spread(&p->executor, tuned(mem, TUNE_input_bits));
    p->executor.careful = fruitless % 2;
    fruitless = add_run(mem, p, tuned(mem, TUNE_run_length) * (1 + fruitless % 4 * fruitless / 4))
                    ? 0
                    : fruitless + 1;
  }
  size_t gap = interpolation_gap(p->space);
  assert(gap == NONE || gap < p->columns.len);
  p->result.is_open = gap != NONE;
  p->result.degree = gap == NONE ? p->highest : larger(p->columns.at[gap].degree, 1) - 1;
}

completeness completeness_of(arena *mem, const horn_system *exact, size_t p, polys ideal,
                             size_t highest) {
  proof task = {.executor = {.system = exact, .goes_far = true},
                .predicate = p,
                .highest = highest,
                .ideal = ideal,
                .space = NULL};
  return attempt_within(mem, milliseconds(PROOF_MS), prove, &task)
             ? task.result
             : (completeness){.is_open = true};
}
