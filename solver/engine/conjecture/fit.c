#include "solver/engine/conjecture/fit.h"

#include "algebra/polynomial/span.h"
#include "lirr/formula/minimal_core.h"
#include "lirr/linear/linear.h"
#include "lirr/prover/equations.h"
#include "lirr/prover/saturation.h"
#include "solver/engine/agenda.h"
#include "solver/engine/lemmas.h"

enum {
  MOST_EQUATIONS = 80,   /* that one fit gives */
  PATHS_ONE_BY_ONE = 12, /* of a clause; after that, each proof is generalized to a core */
};

static polys known_equations(arena *mem, const engine *e, size_t p) {
  return formulas_polys(mem, e->facts[p], FORMULA_ZERO);
}

/* The numeric arguments that the known equations do not define. */
static variables free_arguments(arena *mem, const engine *e, size_t p, quotient *known) {
  polys linear = {0}, all = known_equations(mem, e, p);
  FOR_EACH (q, all)
    if (poly_degree(*q) == 1)
      PUSH(mem, linear, *q);
  *known = quotient_of(mem, all, polys_variables(mem, linear), (variables){0});
  return variables_without(mem, variables_numeric(mem, e->system->predicates.at[p].pre),
                           known->solved.domain);
}

size_t fit_size(arena *mem, const engine *e, size_t p, size_t degree) {
  quotient known;
  return e->system->deriving[p].len ? monomials_count(free_arguments(mem, e, p, &known).len, degree)
                                    : 0;
}

polys fit_to_states(arena *mem, const engine *e, states all, size_t p, size_t degree, size_t most) {
  quotient known;
  variables arguments = free_arguments(mem, e, p, &known);
  while (monomials_count(arguments.len, degree) > most)
    degree--;
  monomials every = monomials_up_to(mem, arguments, degree), columns = {0};
  PUSH(mem, columns, (monomial){0});
  FOR_EACH (m, every) {
    poly alone = poly_summand(mem, rational_of(1), *m);
    if (poly_equal(quotient_reduce(mem, &known, alone), alone))
      PUSH(mem, columns, *m);
  }
  return all.len && degree ? interpolation_kernel(mem, all, e->system->predicates.at[p].pre,
                                                  columns, MOST_EQUATIONS)
                           : (polys){0};
}

typedef struct {
  polys equations;
  bool is_thorough; /* non-zero factors over the integers are cancelled too; see saturation.h */
} goal_equations;

static polys remainders_on(arena *mem, formulas path, const goal_equations *c) {
  cube_equations known = equations_of(mem, path, NULL);
  polys remainders = {0};
  FOR_EACH (p, c->equations)
    PUSH(mem, remainders,
         formula_is_false(known.rest) ? (poly){0} : equations_reduce(mem, &known, *p));
  if (known.rest->degree <= 1 || !polys_degree(remainders))
    return remainders;
  saturation s = saturation_of(mem, groebner_polys(mem, known.ideal.basis),
                               formula_conjuncts(mem, known.rest), NULL, c->is_thorough);
  return s.factors.len ? groebner_reduce_all(mem, groebner_graded(mem, s.ideal), remainders)
                       : remainders;
}

static bool keeps_all(arena *mem, formulas path, void *data) {
  polys remainders = remainders_on(mem, path, data);
  FOR_EACH (p, remainders)
    if (p->len)
      return false;
  return true;
}

/* The equations of `space` that one path through the clause preserves are those whose normal form
 * on that path is 0, and they form a subspace. Returns whether every path preserves all of `space`.
 * If not, `space` is replaced by the subspace of the first path that fails. */
static bool is_kept_by(arena *mem, const engine *e, const clause *c, const formula **meanings,
                       polys *space, arena *home) {
  const predicate *head = &e->system->predicates.at[c->head];
  const formula *premise = clause_premise(mem, c, meanings, NONE);
  goal_equations at_post = {polys_rename(mem, *space, head->pre, head->post),
                            e->purpose != PURPOSE_VERDICT};
  linear_solver *paths = linear_new(mem, true);
  linear_assert(paths, premise);
  linear_assert(paths, formula_of_ideal(mem, at_post.equations)->negation);
  for (size_t count = 0; linear_decide(paths, (formulas){0}); count++) {
    formulas path = cube_arithmetic(mem, formula_implicant(mem, premise, linear_model(paths)));
    polys kept = kernel(mem, *space, remainders_on(mem, path, &at_post));
    if (kept.len < space->len) {
      *space = polys_copy(home, kept);
      return false;
    }
    linear_assert(paths, formula_all(mem, count < PATHS_ONE_BY_ONE
                                              ? path
                                              : minimal_core(mem, path, keeps_all, &at_post))
                             ->negation);
  }
  return true;
}

lemma_sets fit_equations(arena *mem, const engine *e, const samples *known, size_t degree,
                         bool *lost_some) {
  const horn_system *s = e->system;
  const formula **facts = lemmas_conjoined(mem, s, e->facts),
                **meanings = lemmas_conjoined(mem, s, e->facts);
  polys *spaces = NEW_ARRAY(mem, polys, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++) {
    spaces[p] = fit_to_states(mem, e, known->of[p], p, degree, tuned(mem, TUNE_fit_monomials));
    meanings[p] = formula_and(mem, facts[p], formula_of_ideal(mem, spaces[p]));
  }
  agenda todo = {0};
  agenda_add(mem, &todo, s, s->clauses);
  for (const clause *c; (c = agenda_take(mem, &todo));) {
    arena *scratch = arena_open(mem);
    if (spaces[c->head].len && !is_kept_by(scratch, e, c, meanings, &spaces[c->head], mem)) {
      *lost_some = true;
      meanings[c->head] = formula_and(mem, facts[c->head], formula_of_ideal(mem, spaces[c->head]));
      agenda_add(mem, &todo, s, (clauses){.at = &c, .len = 1});
      agenda_add(mem, &todo, s, s->using[c->head]);
    }
    arena_close(scratch);
  }
  lemma_sets lemmas = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++)
    lemmas[p] = formula_conjuncts(mem, formula_of_ideal(mem, ideal_tidy(mem, spaces[p])));
  return lemmas;
}
