#include "solver/search/polish.h"

#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "solver/engine/lemmas.h"

/* For the selection, which also gets half of what the engine has spent. */
enum { LEAST_MS = 8 };

/* Works back from the goal: each needed lemma makes those in the core of its proof needed. */
typedef struct {
  const horn_system *system;
  const formulas *lemmas;
  formula_set *needed;
  bool done;
} selection;

typedef struct {
  size_t predicate;
  const formula *lemma;
} premise;

/* Shrinks the hypotheses that refute `violated`. Those of high degree are slow to use and to read,
 * so they are taken only if the others fail. */
static bool choose_hypotheses(arena *mem, prover *p, formulas *flags, const table *sources,
                              const formula *violated, bool linear) {
  formulas all = *flags;
  *flags = (formulas){0};
  PUSH(mem, *flags, violated);
  for (size_t degree = 0, tried = 1;; degree++) {
    FOR_EACH (flag, all)
      if (((const premise *)map_get(sources, id_of(*flag)))->lemma->degree == degree)
        PUSH(mem, *flags, *flag);
    if (flags->len > tried && prover_check(p, *flags) == UNSATISFIABLE)
      break;
    if ((tried = flags->len) > all.len)
      return false;
  }
  if (linear)
    *flags = formulas_join(mem, prover_core(p), (formulas){0});
  for (size_t i = flags->len; !linear && i-- > 1;)
    if (prover_check(p, formulas_except(mem, *flags, i)) == UNSATISFIABLE)
      *flags = formulas_except(mem, *flags, i);
  return true;
}

static bool justify(arena *mem, selection *s, const clause *c, formulas claims, indices *changed) {
  arena *scratch = arena_open(mem);
  prover *p = prover_new(scratch, PROVER_USUAL);
  prover_assert(p, c->constraint);
  formulas optional = {0};
  table sources = {0};
  bool linear = c->constraint->degree <= 1;
  FOR_EACH (use, c->body) {
    const formula_set *needed = &s->needed[use->predicate];
    prover_assert(p, at_call(scratch, use, formula_all(scratch, needed->list)));
    FOR_EACH (lemma, s->lemmas[use->predicate]) {
      const formula *flag = formula_bool(scratch, variable_fresh(scratch, DOMAIN_BOOL));
      linear &= (*lemma)->degree <= 1;
      prover_assert(p, formula_implies(scratch, flag, at_call(scratch, use, *lemma)));
      map_put(scratch, &sources, id_of(flag),
              arena_copy(scratch, &(premise){use->predicate, *lemma}, sizeof(premise)));
      PUSH(scratch, optional, flag);
    }
  }
  const formula *violated =
      at_head(scratch, &s->system->predicates.at[c->head], formula_all(scratch, claims))->negation;
  bool proved = prover_check_with(p, violated) == UNSATISFIABLE;
  if (!proved && (proved = choose_hypotheses(scratch, p, &optional, &sources, violated, linear)))
    FOR_EACH (flag, optional) {
      const premise *source = map_get(&sources, id_of(*flag));
      if (source && formula_set_add(mem, &s->needed[source->predicate], source->lemma))
        PUSH(mem, *changed, source->predicate);
    }
  arena_close(scratch);
  return proved;
}

static void select_lemmas(arena *mem, void *data) {
  selection *s = data;
  size_t goal = system_goal(s->system), *justified = NEW_ARRAY(mem, size_t, goal + 1);
  s->needed = NEW_ARRAY(mem, formula_set, goal + 1);
  formula_set_add(mem, &s->needed[goal], formula_constant(false));
  indices changed = {0};
  PUSH(mem, changed, goal);
  while (changed.len) {
    size_t p = changed.at[--changed.len];
    formulas all = s->needed[p].list,
             claims = {.at = all.at + justified[p], .len = all.len - justified[p]};
    justified[p] = all.len;
    FOR_EACH (c, s->system->deriving[p])
      if (claims.len && !justify(mem, s, *c, claims, &changed))
        return;
  }
  s->done = true;
}

lemma_sets polish_model(arena *mem, const horn_system *s, const formulas *lemmas) {
  selection chosen = {.system = s, .lemmas = lemmas};
  attempt_within(mem, milliseconds(LEAST_MS) + mem->budget->spent / 2, select_lemmas, &chosen);
  lemma_sets result = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++)
    result[p] = lemmas_tidy(mem, chosen.done ? chosen.needed[p].list : lemmas[p]);
  return result;
}
