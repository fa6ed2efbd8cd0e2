#include "solver/search/polish.h"

#include "algebra/ideal/ideal.h"
#include "algebra/polynomial/factor.h"
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "solver/engine/lemmas.h"

/* Modulo the lemmas that are equations, an equation may vanish or fall into factors. */
static const formula *factored(arena *mem, const formula *literal, void *data) {
  if (literal->kind != FORMULA_ZERO || literal->degree <= 1)
    return literal;
  const quotient *ideals = data;
  if (!quotient_reduce(mem, &ideals[1], literal->poly).len)
    return formula_constant(true);
  polys factors = poly_factor(mem, quotient_reduce(mem, &ideals[0], literal->poly));
  formulas any = {0};
  FOR_EACH (p, factors)
    PUSH(mem, any, formula_zero(mem, *p));
  return factors.len > 1 ? formula_any(mem, any) : literal;
}

/* a or (b and c) gives a or b, and a or c. */
static void distribute(arena *mem, const formula *f, formulas *parts) {
  size_t conjunctions = 0, place = 0;
  for (size_t i = 0; f->kind == FORMULA_OR && i < f->len; i++)
    if (f->at[i]->kind == FORMULA_AND) {
      conjunctions++;
      place = i;
    }
  if (conjunctions != 1) {
    PUSH(mem, *parts, f);
    return;
  }
  formulas all = {0};
  APPEND(mem, all, *f);
  const formula *others = formula_any(mem, formulas_except(mem, all, place));
  FOR_EACH (conjunct, *f->at[place])
    PUSH(mem, *parts, formula_or(mem, others, *conjunct));
}

static void make_readable(arena *mem, void *data) {
  formulas *lemmas = data, parts = {0};
  polys equations = formulas_polys(mem, *lemmas, FORMULA_ZERO), linear = {0};
  FOR_EACH (p, equations)
    if (poly_degree(*p) == 1)
      PUSH(mem, linear, *p);
  quotient ideals[] = {quotient_plain(mem, linear), quotient_plain(mem, equations)};
  FOR_EACH (lemma, *lemmas)
    distribute(mem, (*lemma)->len ? formula_map(mem, *lemma, factored, ideals) : *lemma, &parts);
  *lemmas = formula_conjuncts(mem, formula_all(mem, parts));
}

static lemma_sets readable(arena *mem, const horn_system *s, const formulas *lemmas) {
  lemma_sets result = lemmas_joined(mem, s, lemmas, NULL);
  for (size_t p = 0; p < system_goal(s); p++)
    if (formula_all(mem, result[p])->degree > 1)
      attempt_within(mem, tuned_ticks(mem, TUNE_glance), make_readable, &result[p]);
  return result;
}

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

/* Shrinks the hypotheses that refute `violated`, trying first to do without the last ones. */
static bool choose_hypotheses(arena *mem, prover *p, formulas *hypotheses, const formula *violated,
                              bool linear) {
  for (size_t i = hypotheses->len + 1; i-- > 0;) {
    bool whole = i == hypotheses->len;
    if (i > hypotheses->len)
      continue;
    formulas rest = formulas_except(mem, *hypotheses, i);
    PUSH(mem, rest, violated);
    if (prover_check(p, rest) != UNSATISFIABLE) {
      if (whole)
        return false;
      continue;
    }
    formulas core = linear ? prover_core(p) : rest;
    *hypotheses = (formulas){0};
    FOR_EACH (f, core)
      if (*f != violated)
        PUSH(mem, *hypotheses, *f);
    if (linear)
      return true;
  }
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
  if (!proved && (proved = choose_hypotheses(scratch, p, &optional, violated, linear)))
    FOR_EACH (flag, optional) {
      const premise *source = map_get(&sources, id_of(*flag));
      if (formula_set_add(mem, &s->needed[source->predicate], source->lemma))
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
    formulas all = s->needed[p].list, claims = {all.at + justified[p], all.len - justified[p], 0};
    justified[p] = all.len;
    FOR_EACH (c, s->system->deriving[p])
      if (claims.len && !justify(mem, s, *c, claims, &changed))
        return;
  }
  s->done = true;
}

lemma_sets polish_model(arena *mem, const horn_system *s, const formulas *lemmas) {
  lemmas = readable(mem, s, lemmas);
  selection chosen = {.system = s, .lemmas = lemmas};
  attempt_within(mem, tuned_ticks(mem, TUNE_step) / 8 + mem->budget->spent / 2, select_lemmas,
                 &chosen);
  lemma_sets result = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++)
    result[p] = lemmas_tidy(mem, chosen.done ? chosen.needed[p].list : lemmas[p]);
  return result;
}
