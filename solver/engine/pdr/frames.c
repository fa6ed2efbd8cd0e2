#include "solver/engine/pdr/frames.h"

#include "lirr/formula/rewrite.h"

typedef struct {
  formula_set facts;
  size_t changes, reached; /* how many of the callee's are asserted */
  table lemmas;            /* to the clause that stands for each */
  const formula *in_reached;
} call_state;

typedef struct {
  prover *prover;
  size_t levels, version;
  call_state *calls;
  rewrite to_post; /* of the head */
} clause_solver;

void frames_set_level(frame_base *b, size_t p, lemma *l, size_t level) {
  assert(level >= l->level); /* a frame only grows stronger */
  l->level = level;
  PUSH(b->mem, b->of[p].changes, l);
}

void frames_retire(frame_base *b, size_t p, lemma *l) {
  l->subsumed = true;
  PUSH(b->mem, b->of[p].changes, l);
}

static const formula *usable_part(arena *mem, const frame_base *b, const formula *facts) {
  return b->products ? facts : formula_linear_part(mem, facts);
}

const formula *frames_formula(arena *mem, const frame_base *b, size_t p, size_t level) {
  formulas parts = {0};
  PUSH(mem, parts, usable_part(mem, b, formula_all(mem, b->engine->facts[p])));
  FOR_EACH (l, b->of[p].lemmas)
    if (!(*l)->subsumed && (*l)->level >= level)
      PUSH(mem, parts, (*l)->formula);
  return formula_all(mem, parts);
}

/* Assuming the flag of a level switches on those above it too. */
static const formula *level_flag(frame_base *b, clause_solver *s, size_t level) {
  while (b->level_flags.len <= level)
    PUSH(b->mem, b->level_flags, formula_bool(b->mem, variable_fresh(b->mem, DOMAIN_BOOL)));
  for (; s->levels < level; s->levels++)
    prover_assert(s->prover, formula_implies(b->mem, b->level_flags.at[s->levels],
                                             b->level_flags.at[s->levels + 1]));
  return b->level_flags.at[level];
}

/* Replaces the clause that it had at its old level. */
static void assert_lemma(frame_base *b, clause_solver *s, const call *use, table *asserted,
                         const lemma *l) {
  const formula *old = map_get(asserted, id_of(l)), *now = NULL;
  if (old)
    prover_forget(s->prover, old);
  if (!l->subsumed) {
    now = formula_implies(b->mem, level_flag(b, s, l->level), at_call(b->mem, use, l->formula));
    prover_assert(s->prover, now);
  }
  map_put(b->mem, asserted, id_of(l), now);
}

static void start_solver(frame_base *b, clause_solver *s, const clause *c) {
  s->prover = prover_new(b->mem, (size_t)2 * PROVER_QUICK);
  s->version = NONE;
  const predicate *head = &b->engine->system->predicates.at[c->head];
  rewrite_rename(b->mem, &s->to_post, head->pre, head->post);
  s->calls = NEW_ARRAY(b->mem, call_state, c->body.len);
  if (tuned(b->mem, TUNE_farkas))
    linear_keep_farkas_combinations(prover_relaxation(s->prover));
  prover_assert(s->prover, c->constraint);
  for (size_t i = 0; i < c->body.len; i++)
    s->calls[i].in_reached = formula_constant(false);
}

/* Tells it what is new since its last question. */
static clause_solver *solver_for(frame_base *b, const clause *c, size_t concrete) {
  arena *mem = b->mem;
  clause_solver *s = MAP_OBJECT(mem, &b->solvers, id_of(c), clause_solver);
  if (!s->prover)
    start_solver(b, s, c);
  for (size_t i = 0; i < c->body.len; i++) {
    const call *use = &c->body.at[i];
    const frames *callee = &b->of[use->predicate];
    formulas facts = b->engine->facts[use->predicate];
    call_state *state = &s->calls[i];
    for (size_t k = 0; s->version != b->engine->version && k < facts.len; k++)
      if (formula_set_add(mem, &state->facts, facts.at[k]))
        prover_assert(s->prover, at_call(mem, use, usable_part(mem, b, facts.at[k])));
    for (; state->changes < callee->changes.len; state->changes++)
      assert_lemma(b, s, use, &state->lemmas, callee->changes.at[state->changes]);
    for (; i < concrete && state->reached < callee->reached.len; state->reached++) {
      const formula *more = formula_or(
          mem, state->in_reached, at_call(mem, use, callee->reached.at[state->reached]->states));
      state->in_reached = formula_bool(mem, variable_fresh(mem, DOMAIN_BOOL));
      prover_assert(s->prover, formula_implies(mem, state->in_reached, more));
    }
  }
  s->version = b->engine->version;
  return s;
}

static void read_refutation(arena *mem, clause_solver *s, const predicate *head, formulas literals,
                            bool *needed, formulas *combinations) {
  formulas core = prover_core(s->prover),
           found = linear_farkas_combinations(prover_relaxation(s->prover));
  for (size_t i = 0; needed && i < literals.len; i++)
    FOR_EACH (f, core)
      needed[i] |= *f == literals.at[i];
  table post = variables_set(mem, head->post);
  FOR_EACH (each, found)
    if (combinations && formula_is_arithmetic(*each) && poly_within((*each)->poly, &post))
      PUSH(mem, *combinations,
           formula_rename(mem, formula_copy(mem, *each), head->post, head->pre));
}

frame_answer frames_ask(arena *mem, frame_base *b, const frame_question *q, bool *needed,
                        formulas *combinations) {
  const clause *c = q->clause;
  assert(q->concrete <= c->body.len);
  if (!q->level && c->body.len)
    return (frame_answer){.result = UNSATISFIABLE, .model = NULL};
  clause_solver *s = solver_for(b, c, q->concrete);
  const predicate *head = &b->engine->system->predicates.at[c->head];
  formulas assumptions = {0}, literals = {0};
  if (c->body.len)
    PUSH(mem, assumptions, level_flag(b, s, q->level - 1));
  if (c->body.len && q->level > 1)
    PUSH(mem, assumptions, level_flag(b, s, q->level - 2)->negation);
  for (size_t i = 0; i < c->body.len; i++) {
    if (i < q->concrete)
      PUSH(mem, assumptions, s->calls[i].in_reached);
    if (!q->inductive && i == q->concrete)
      FOR_EACH (cube, b->of[c->body.at[i].predicate].undecided)
        PUSH(mem, assumptions, at_call(mem, &c->body.at[i], *cube)->negation);
    if (q->inductive && c->body.at[i].predicate == c->head)
      PUSH(mem, assumptions, at_call(mem, &c->body.at[i], formula_all(mem, q->cube))->negation);
  }
  FOR_EACH (l, q->cube)
    PUSH(mem, literals, formula_rewrite(mem, *l, &s->to_post));
  satisfiability result = prover_check(s->prover, formulas_join(mem, assumptions, literals));
  if (result == UNSATISFIABLE)
    read_refutation(mem, s, head, literals, needed, combinations);
  return (frame_answer){result, prover_model(s->prover)};
}

bool frames_block(arena *mem, frame_base *b, size_t p, size_t level, formulas *cube,
                  formulas *combinations) {
  bool *needed = NEW_ARRAY(mem, bool, cube->len);
  FOR_EACH (c, b->engine->system->deriving[p])
    if (frames_ask(
            mem, b,
            &(frame_question){
                .clause = *c, .level = level, .cube = *cube, .inductive = true, .concrete = 0},
            needed, combinations)
            .result != UNSATISFIABLE)
      return false;
  formulas kept = {0};
  for (size_t i = 0; i < cube->len; i++)
    if (needed[i])
      PUSH(mem, kept, cube->at[i]);
  *cube = kept;
  return true;
}
