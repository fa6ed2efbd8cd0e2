#include "solver/engine/lemmas.h"

#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"
#include "lirr/prover/prover.h"
#include "solver/engine/agenda.h"

lemma_sets lemmas_joined(arena *mem, const horn_system *s, const formulas *some,
                         const formulas *more) {
  lemma_sets all = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++)
    all[p] = formulas_join(mem, some[p], more ? more[p] : (formulas){0});
  return all;
}

const formula **lemmas_conjoined(arena *mem, const horn_system *s, const formulas *lemmas) {
  const formula **all = NEW_ARRAY(mem, const formula *, s->predicates.len);
  for (size_t p = 0; p < s->predicates.len; p++)
    all[p] = p == system_goal(s) ? formula_constant(false) : formula_all(mem, lemmas[p]);
  return all;
}

polys lemmas_ideal(arena *mem, formulas lemmas) {
  polys ideal = formulas_polys(mem, lemmas, FORMULA_ZERO);
  FOR_EACH (f, lemmas)
    if (formula_is_false(*f))
      PUSH(mem, ideal, poly_integer(mem, 1));
  return ideal;
}

formulas lemmas_tidy(arena *mem, formulas lemmas) {
  arena *scratch = arena_open(mem);
  formulas tidy = cube_tidy(scratch, formula_conjuncts(scratch, formula_all(scratch, lemmas)));
  tidy = formulas_copy(mem, tidy);
  arena_close(scratch);
  return tidy;
}

formulas lemmas_new(arena *mem, formulas known, formulas lemmas) {
  formulas fresh = {0};
  if (!lemmas.len)
    return fresh;
  arena *scratch = arena_open(mem);
  linear_solver *s = linear_new(scratch, true);
  linear_assert(s, formula_all(scratch, known));
  formulas tidy = lemmas_tidy(scratch, lemmas);
  FOR_EACH (lemma, tidy) {
    if (linear_refutes(s, (*lemma)->negation))
      continue;
    PUSH(mem, fresh, formula_copy(mem, *lemma));
    linear_assert(s, *lemma);
  }
  arena_close(scratch);
  return fresh;
}

static void assert_at_calls(arena *mem, prover *p, const clause *c, const formulas *lemmas) {
  FOR_EACH (use, c->body)
    prover_assert(p, at_call(mem, use, formula_all(mem, lemmas[use->predicate])));
}

/* Marks the claims that fail, or cannot be proved. A counterexample to one may refute others. */
static bool *failing(arena *mem, prover *p, formulas claims) {
  bool *failed = NEW_ARRAY(mem, bool, claims.len), *proved = NEW_ARRAY(mem, bool, claims.len);
  for (size_t first = 0, together = true; first < claims.len;) {
    if (failed[first] || proved[first]) {
      first++;
      continue;
    }
    indices group = {0};
    formulas members = {0};
    for (size_t i = first; i < claims.len; i++)
      if (i == first || (together && !failed[i] && !proved[i] && claims.at[first]->degree <= 1 &&
                         claims.at[i]->degree <= 1)) {
        PUSH(mem, group, i);
        PUSH(mem, members, claims.at[i]);
      }
    satisfiability result = prover_check_with(p, formula_all(mem, members)->negation);
    for (size_t i = first; result == SATISFIABLE && i < claims.len; i++)
      failed[i] |= !formula_holds(mem, claims.at[i], prover_model(p));
    FOR_EACH (i, group)
      proved[*i] = result == UNSATISFIABLE;
    failed[first] |= result == UNKNOWN && group.len == 1;
    together &= result != UNKNOWN;
  }
  return failed;
}

lemma_sets lemmas_inductive(arena *mem, const horn_system *s, const formulas *facts,
                            const formulas *candidates) {
  lemma_sets alive = lemmas_joined(mem, s, candidates, NULL);
  agenda todo = {0};
  agenda_add(mem, &todo, s, s->clauses);
  for (const clause *c; (c = agenda_take(mem, &todo));) {
    formulas *claims = &alive[c->head], at_post = {0};
    if (!claims->len)
      continue;
    arena *scratch = arena_open(mem);
    prover *p = prover_new(scratch, PROVER_USUAL);
    prover_assert(p, c->constraint);
    assert_at_calls(scratch, p, c, facts);
    assert_at_calls(scratch, p, c, alive);
    FOR_EACH (claim, *claims)
      PUSH(scratch, at_post, at_head(scratch, &s->predicates.at[c->head], *claim));
    const bool *failed = failing(scratch, p, at_post);
    claims->len = 0;
    for (size_t i = 0; i < at_post.len; i++)
      if (!failed[i])
        claims->at[claims->len++] = claims->at[i];
    if (claims->len < at_post.len)
      agenda_add(mem, &todo, s, s->using[c->head]);
    arena_close(scratch);
  }
  return alive;
}

bool lemmas_exclude_goal(arena *mem, const horn_system *s, const formulas *lemmas) {
  const formula **meanings = lemmas_conjoined(mem, s, lemmas);
  FOR_EACH (c, s->deriving[system_goal(s)])
    if (formula_check(mem, clause_premise(mem, *c, meanings, NONE), PROVER_THOROUGH, NULL) !=
        UNSATISFIABLE)
      return false;
  return true;
}
