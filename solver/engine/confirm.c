#include "solver/engine/confirm.h"

#include "lirr/formula/rewrite.h"
#include "solver/engine/induction.h"
#include "solver/engine/polish.h"
#include "solver/horn/replay/replay.h"

static void confirm_model(arena *mem, claim *c, term_store *store) {
  const portfolio_task *task = c->task;
  const horn_system *s = &task->reduction->system;
  arena *scratch = arena_open(mem);
  const formula **model = lemmas_conjoined(
      scratch, s,
      c->as_is ? c->lemmas : lemmas_needed(scratch, s, lemmas_readable(scratch, s, c->lemmas)));
  bool usable = reduction_extend_model(scratch, task->reduction, model);
  for (size_t p = 0; usable && p < system_goal(s); p++) {
    usable = !task->linear_models || model[p]->degree <= 1;
    PUSH(mem, c->result.model,
         definition_of(mem, store, task->rules, &task->reduction->original->predicates.at[p],
                       model[p]));
  }
  if (usable && check_model(scratch, task->problem, c->result.model, true)) {
    formulas kept = formulas_copy(mem, (formulas){model, s->predicates.len, 0});
    found_model found = {*task->reduction, task->rules, kept.at};
    c->result.found = arena_copy(mem, &found, sizeof found);
    c->result.verdict = VERDICT_SAFE;
  }
  arena_close(scratch);
}

static bool is_accepted(arena *mem, claim *c, derivation d) {
  c->result.derivation = d;
  c->result.verdict = check_derivation(mem, d) ? VERDICT_UNSAFE : VERDICT_UNKNOWN;
  return c->result.verdict == VERDICT_UNSAFE;
}

/* The cheap ways first. */
static void confirm_trace(arena *mem, claim *c, term_store *store) {
  const reduction *r = c->task->reduction;
  bool repeats = false;
  FOR_EACH (s, c->steps)
    repeats |= s->repeated != NULL;
  if (repeats && is_accepted(mem, c, replay_steps(mem, store, r, c->steps, true)))
    return;
  derivation listed = replay_steps(mem, store, r, c->steps, false);
  FOR_EACH (i, listed)
    c->has_blamed |=
        c->task->blamed && !atomic_exchange(&c->task->blamed[i->rule - c->task->rules.at], true);
  if (!is_accepted(mem, c, listed) && replay_needs_theories(r) &&
      !is_accepted(mem, c, replay_rules(mem, store, listed)) && !c->is_random && !c->has_blamed)
    is_accepted(mem, c, replay_clauses(mem, store, r, c->steps));
  c->is_open_ended = c->result.derivation.len > 0;
}

void confirm_claim(arena *mem, void *data) {
  claim *c = data;
  term_store *store = NEW(mem, term_store);
  store->mem = mem;
  (c->lemmas ? confirm_model : confirm_trace)(mem, c, store);
}
