/* Bounded search for a derivation of the goal. Each check assumes that no leaf of the unrolling is
 * used, and the leaves in its unsatisfiable core are expanded. */
#include "solver/engine/kinds.h"
#include "solver/engine/unroll/accelerator.h"
#include "solver/engine/unrolling.h"

enum {
  SHORTEST_TURN_MS = 4,     /* of the unrolling and of the accelerator, which take turns */
  TRACES_OF_ONE_DEPTH = 12, /* that are rejected before it goes deeper */
};

/* Reports the model's derivation, unless the model is one of the linear relaxation only. Then it
 * blocks that choice of clauses, so that the next model takes another. */
static void use_model(const engine *e, unrolling *u, const demand *root, bool is_true) {
  arena *scratch = arena_open(u->mem);
  formulas choices = {0};
  trace steps = unrolling_trace(scratch, u, root, &choices);
  if (is_true)
    engine_tell(scratch, e, (engine_report){.kind = REPORT_TRACE, .steps = steps});
  prover_assert(u->prover, formula_all(u->mem, choices)->negation);
  arena_close(scratch);
}

static satisfiability check(unrolling *u) {
  arena *scratch = arena_open(u->mem);
  satisfiability result = prover_check(u->prover, unrolling_closure(scratch, u));
  arena_close(scratch);
  return result;
}

/* Returns true to start afresh, once there are more accelerations. */
static bool unroll(arena *mem, engine *e, accelerator *learner) {
  uint64_t least = milliseconds(SHORTEST_TURN_MS);
  unrolling u = unrolling_new(mem, e->system, learner->accelerations);
  const demand *root = unrolling_demand(&u, system_goal(e->system));
  prover_assert(u.prover, root->active);
  size_t known = learner->count;
  uint64_t ran_at = mem->budget->spent, started_at = ran_at;
  for (size_t depth = 0, rejected = 0;;) {
    if (tuned(mem, TUNE_accelerations) && mem->budget->spent > ran_at + ran_at / 2 + least) {
      accelerator_run(learner, least + ran_at / 2);
      ran_at = mem->budget->spent;
      if (learner->count > known && ran_at > 2 * started_at)
        return true;
    }
    satisfiability result = check(&u);
    if (result != UNSATISFIABLE && prover_model(u.prover) && ++rejected % TRACES_OF_ONE_DEPTH) {
      use_model(e, &u, root, result == SATISFIABLE);
      continue;
    }
    if (!u.leaves.len)
      return false;
    unrolling_deepen(&u, result == UNSATISFIABLE ? prover_core(u.prover) : (formulas){0});
    depth++;
    if (!(depth & (depth - 1)))
      engine_note(mem, e, "depth %zu", depth);
  }
}

static void run_unroll(arena *mem, engine *e) {
  accelerator learner = accelerator_new(mem, e);
  for (bool again = true; again;) {
    arena *own = arena_open(mem);
    again = unroll(own, e, &learner);
    arena_close(own);
  }
}

const engine_kind unroll_engine = {.run = run_unroll};
