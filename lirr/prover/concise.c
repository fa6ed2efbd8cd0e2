#include "lirr/prover/concise.h"

#include "algebra/polynomial/factor.h"
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "lirr/prover/shrink.h"

enum {
  LINEAR_MS = 200,   /* to shorten the disjunctions, with each product as an unknown number */
  PRODUCTS_MS = 100, /* to do that again with the prover */
  CONJUNCTS_MS = 400,
  CONJUNCT_MS = 40,
};

typedef struct {
  arena *home; /* of the conjuncts, which are valid whenever the work is cut short */
  const formula *context;
  formulas conjuncts;
  bool uses_products;
} abridger;

/* Of the pass over the disjunctions. */
typedef struct {
  abridger *abridger;
  formulas literals;
  const formula *accepted;
  prover *prover;
} disjunctions;

static bool refutes(const abridger *a, prover *p, formulas assumptions) {
  return (a->uses_products ? prover_check(p, assumptions)
                           : linear_check(prover_relaxation(p), assumptions)) == UNSATISFIABLE;
}

static bool accept_if_equivalent(arena *mem, const formula *candidate, formula_change change,
                                 void *data) {
  (void)mem;
  disjunctions *d = data;
  abridger *a = d->abridger;
  bool is_weaker = change == CHANGE_WEAKER;
  const formula *difference[] = {is_weaker ? candidate : d->accepted,
                                 (is_weaker ? d->accepted : candidate)->negation};
  if (change != CHANGE_EQUIVALENT && !refutes(a, d->prover, (formulas){.at = difference, .len = 2}))
    return false;
  d->accepted = candidate;
  a->conjuncts = formulas_join(a->home, d->literals,
                               formula_conjuncts(a->home, formula_copy(a->home, candidate)));
  return true;
}

/* The literals beside them stay as they are, so the cases lose what those say already. */
static void shorten_disjunctions(arena *mem, void *data) {
  abridger *a = data;
  disjunctions d = {.abridger = a, .prover = prover_new(mem, PROVER_QUICK)};
  formulas compound = {0};
  FOR_EACH (c, a->conjuncts)
    PUSH(mem, *((*c)->len ? &compound : &d.literals), *c);
  prover_assert(d.prover, formula_and(mem, a->context, formula_all(mem, d.literals)));
  d.accepted = formula_all(mem, compound);
  formula_shrink(mem, d.accepted, accept_if_equivalent, &d);
  arena_close(mem);
}

typedef struct {
  const formula *formula;
  size_t rank;
} ranked;

/* Equations, then other literals, then disjunctions by their length. An equation that factors is a
 * list of cases in disguise, and says least to a reader. */
static size_t rank_of(arena *mem, const formula *f) {
  enum { LONGEST_FACTORED = 64 };
  if (f->kind != FORMULA_ZERO)
    return formula_length(mem, f);
  bool has_cases =
      f->degree > 1 && f->poly.len <= LONGEST_FACTORED && poly_factor(mem, f->poly).len > 1;
  return has_cases ? NONE : 0;
}

static int by_rank(const void *a, const void *b) {
  const ranked *x = a, *y = b;
  if (x->rank != y->rank)
    return x->rank < y->rank ? -1 : 1;
  int order = poly_order(&x->formula->poly, &y->formula->poly);
  return order ? order
               : (x->formula->hash > y->formula->hash) - (x->formula->hash < y->formula->hash);
}

static formulas simplest_first(arena *mem, formulas list) {
  VECTOR(ranked) all = {0};
  FOR_EACH (f, list)
    PUSH(mem, all, (ranked){.formula = *f, .rank = rank_of(mem, *f)});
  SORT(all, by_rank);
  formulas sorted = {0};
  FOR_EACH (r, all)
    PUSH(mem, sorted, r->formula);
  return sorted;
}

typedef struct {
  abridger *abridger;
  size_t place;
} conjunct;

static void drop_if_implied(arena *mem, void *data) {
  const conjunct *c = data;
  abridger *a = c->abridger;
  formulas claims = formulas_join(mem, a->conjuncts, (formulas){.at = &a->context, .len = 1});
  claims.at[c->place] = claims.at[c->place]->negation;
  prover *p = prover_new(mem, PROVER_USUAL);
  prover_assert(p, formula_all(mem, claims));
  if (refutes(a, p, (formulas){0}))
    a->conjuncts = formulas_except(a->home, a->conjuncts, c->place);
  arena_close(mem);
}

static void drop_implied(arena *mem, void *data) {
  abridger *a = data;
  for (conjunct c = {.abridger = a, .place = a->conjuncts.len}; c.place-- > 0;)
    attempt_within(mem, milliseconds(CONJUNCT_MS), drop_if_implied, &c);
}

static void abridge(abridger *a, uint64_t ticks) {
  attempt_within(a->home, ticks, shorten_disjunctions, a);
  a->conjuncts = simplest_first(a->home, a->conjuncts);
  attempt_within(a->home, milliseconds(CONJUNCTS_MS), drop_implied, a);
}

formulas formula_concise(arena *mem, const formula *f, const formula *context) {
  abridger a = {.home = mem, .context = context, .conjuncts = formula_conjuncts(mem, f)};
  abridge(&a, milliseconds(LINEAR_MS));
  a.uses_products = formula_all(mem, a.conjuncts)->degree > 1;
  if (a.uses_products)
    abridge(&a, milliseconds(PRODUCTS_MS));
  return a.conjuncts;
}
