#include "solver/engine/conjecture/weaken.h"

#include "lirr/formula/rewrite.h"
#include "lirr/linear/linear.h"
#include "solver/engine/agenda.h"
#include "solver/engine/lemmas.h"

enum {
  QUESTIONS_TO_ONE_SOLVER = 12, /* which slows down as its old questions pile up */
  FIRST_BRANCHES = 24,          /* on integers, for one question */
  INPUT_SPREAD = 16,            /* of the free numbers in a run from a counterexample */
};

typedef struct {
  arena *mem;
  const horn_system *system;
  const formula **facts;
  shape **shapes;
  agenda todo;
  executor executor;
  size_t branches; /* on integers, for one question; doubled when a new solver needs more */
} fixpoint;

/* Adds a counterexample to induction to the shapes, and also the states of a concrete run from it.
 * Those are likely to be the next counterexamples, and cost no call of the solver. */
static void absorb(arena *mem, fixpoint *a, const clause *c, const rational *values) {
  trace steps = {0};
  PUSH(mem, steps, (step){c, values, .premises = NULL});
  steps.len -= executor_run(mem, &a->executor, &steps, tuned(mem, TUNE_run_length));
  indices changed = {0};
  FOR_EACH (s, steps) {
    size_t p = s->clause->head;
    if (shape_add(a->shapes[p], s->values) && indices_find(changed, p) == NONE)
      PUSH(mem, changed, p);
  }
  FOR_EACH (p, changed) {
    shape_widen(a->shapes[*p]);
    agenda_add(a->mem, &a->todo, a->system, a->system->using[*p]);
  }
}

/* Handles a few counterexamples. Returns whether the clause holds. */
static bool weaken_for(arena *mem, fixpoint *a, const clause *c) {
  const predicate *head = &a->system->predicates.at[c->head];
  linear_solver *s = linear_new(mem, true);
  linear_assert(s, clause_premise(mem, c, a->facts, NONE));
  for (size_t i = 0; i < QUESTIONS_TO_ONE_SOLVER; i++) {
    formulas assumptions = {0};
    FOR_EACH (use, c->body)
      PUSH(mem, assumptions, at_call(mem, use, shape_formula(a->shapes[use->predicate])));
    PUSH(mem, assumptions, at_head(mem, head, shape_formula(a->shapes[c->head]))->negation);
    satisfiability result = linear_check_within(s, assumptions, a->branches);
    if (result == UNKNOWN && !i) /* or else a new solver may do better */
      a->branches *= 2;
    if (result != SATISFIABLE)
      return result == UNSATISFIABLE;
    absorb(mem, a, c, point_read(mem, &linear_model(s)->point, head->post));
  }
  return false;
}

lemma_sets weaken_shapes(arena *mem, const engine *e, const samples *known,
                         const shape_form *forms) {
  const horn_system *s = e->system;
  fixpoint a = {.mem = mem,
                .system = s,
                .facts = lemmas_conjoined(mem, s, e->facts),
                .shapes = NEW_ARRAY(mem, shape *, s->predicates.len),
                .executor = {.system = s, .guesser.spread = INPUT_SPREAD},
                .branches = FIRST_BRANCHES};
  for (size_t p = 0; p < system_goal(s); p++) {
    a.facts[p] = formula_linear_part(mem, a.facts[p]);
    a.shapes[p] = shape_new(mem, &forms[p]);
    FOR_EACH (state, known->of[p])
      shape_add(a.shapes[p], *state);
    shape_widen(a.shapes[p]);
  }
  agenda_add(mem, &a.todo, s, s->clauses);
  for (const clause *c; (c = agenda_take(mem, &a.todo));) {
    arena *scratch = arena_open(mem);
    if (!weaken_for(scratch, &a, c))
      agenda_add(mem, &a.todo, s, (clauses){.at = &c, .len = 1});
    arena_close(scratch);
  }
  lemma_sets lemmas = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++)
    if (s->deriving[p].len)
      lemmas[p] = shape_lemmas(mem, a.shapes[p]);
  return lemmas;
}
