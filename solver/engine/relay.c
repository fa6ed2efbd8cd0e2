#include "solver/engine/relay.h"

#include "lirr/formula/rewrite.h"
#include "solver/engine/induction.h"
#include "solver/horn/unwrap.h"

static const formula *as_congruence(arena *mem, const formula *literal, void *modulus) {
  return literal->kind == FORMULA_ZERO && poly_over_integers(literal->poly)
             ? formula_divisible(mem, literal->poly, *(const rational *)modulus)
             : literal;
}

/* An equation with products rarely survives, and is costly to refute. */
static formulas candidates_of(arena *mem, formulas lemmas, rationals moduli, bool products) {
  formula_set all = {0};
  polys equations = ideal_over_integers(mem, formulas_polys(mem, lemmas, FORMULA_ZERO));
  FOR_EACH (f, lemmas)
    if (products || (*f)->degree <= 1 || (*f)->kind != FORMULA_ZERO)
      formula_set_add(mem, &all, *f);
  FOR_EACH (modulus, moduli) {
    FOR_EACH (p, equations)
      formula_set_add(mem, &all, formula_divisible(mem, *p, *modulus));
    FOR_EACH (f, lemmas)
      if ((*f)->len)
        formula_set_add(mem, &all, formula_map(mem, *f, as_congruence, modulus));
  }
  return all.list;
}

static lemma_sets only_of_rings(arena *mem, const horn_system *s, const formulas *lemmas,
                                bool equations) {
  lemma_sets kept = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++)
    FOR_EACH (f, lemmas[p])
      if (((*f)->kind == FORMULA_DIVISIBLE &&
           rational_compare((*f)->modulus, LAST(s->moduli)) >= 0) ||
          (equations && (*f)->kind == FORMULA_ZERO))
        PUSH(mem, kept[p], *f);
  return kept;
}

/* Congruences mostly follow from each other, and bounds with large numbers only slow that down. */
static void transfer_congruences(arena *mem, engine *exact, const formulas *candidates) {
  const horn_system *s = exact->system;
  size_t before = exact->version;
  engine_publish(mem, exact,
                 lemmas_inductive(mem, s, only_of_rings(mem, s, exact->facts, true),
                                  only_of_rings(mem, s, candidates, false)));
  if (exact->version != before)
    engine_try_model(mem, exact, NULL);
}

static void transfer(arena *mem, engine *exact, const formulas *lemmas, bool products, bool share) {
  const horn_system *s = exact->system;
  lemma_sets candidates = NEW_ARRAY(mem, formulas, s->predicates.len);
  engine_update(exact);
  for (size_t p = 0; p < system_goal(s); p++) {
    formulas all = candidates_of(mem, lemmas[p], s->moduli, products);
    table known = {0};
    FOR_EACH (fact, exact->facts[p])
      formula_set_index(mem, &known, *fact, 0);
    FOR_EACH (f, all)
      if (formula_index(&known, *f) == NONE)
        PUSH(mem, candidates[p], *f);
  }
  if (share)
    transfer_congruences(mem, exact, candidates);
  lemma_sets proved = lemmas_inductive(mem, s, exact->facts, candidates);
  if (share)
    engine_publish(mem, exact, proved);
  engine_try_model(mem, exact, share ? NULL : proved);
}

void relay_lemmas(arena *mem, engine *e, const formulas *lemmas, bool conclusive) {
  arena *scratch = arena_open(mem);
  lemma_sets all = lemma_sets_join(scratch, e->system, e->facts, lemmas);
  bool products = false;
  for (size_t p = 0; p < system_goal(e->system); p++)
    products |= formula_all(scratch, all[p])->degree > 1;
  if (!conclusive || lemmas || products)
    transfer(scratch, e->exact, all, conclusive, !conclusive);
  arena_close(scratch);
}

void unwrapped_engine(arena *mem, engine *e) {
  horn_system plain = system_unwrapped(mem, e->system);
  engine inner = {.system = &plain,
                  .degree = e->degree,
                  .survey = e->survey,
                  .equations_only = e->equations_only,
                  .facts = NEW_ARRAY(mem, formulas, plain.predicates.len),
                  .player = e->player,
                  .exact = e};
  conjecture_engine(mem, &inner);
}
