#include "solver/engine/conjecture/templates.h"

#include "algebra/polynomial/span.h"
#include "lirr/formula/rewrite.h"
#include "lirr/hull.h"
#include "lirr/linear/linear.h"

enum {
  MOST_CONSTANTS = 12,        /* of the clauses that become thresholds */
  MOST_PAIRED_ARGUMENTS = 12, /* of a predicate whose sums and differences get bounds */
  MOST_BRANCHES = 8,          /* of a clause whose results give terms */
  MOST_GUARDS = 12,           /* that tell phases apart */
  MOST_ATOMS = 80,            /* of the clauses that become candidates for one predicate */
};

static int ascending(const void *a, const void *b) {
  return rational_compare(*(const rational *)a, *(const rational *)b);
}

static void add_number(arena *mem, rationals *list, rational n) {
  if (!rationals_have(*list, n))
    PUSH(mem, *list, n);
}

/* The magnitudes of the clauses' constants, with their neighbours and negations. */
static rationals thresholds_of(arena *mem, const horn_system *s) {
  rationals sizes = {0}, all = {0};
  add_number(mem, &sizes, rational_of(0));
  FOR_EACH (c, s->clauses) {
    formulas literals = formula_literals(mem, (*c)->constraint);
    FOR_EACH (l, literals)
      if (sizes.len < MOST_CONSTANTS)
        add_number(mem, &sizes, rational_abs(mem, poly_constant_part((*l)->poly)));
  }
  FOR_EACH (size, sizes)
    for (slong offset = -1; offset <= 1; offset++) {
      add_number(mem, &all, rational_add(mem, *size, rational_of(offset)));
      add_number(mem, &all, rational_sub(mem, rational_of(offset), *size));
    }
  SORT(all, ascending);
  return all;
}

/* Terms that the known equations make equal, or constant, are not worth a bound each. */
typedef struct {
  arena *mem;
  span equations;
  table seen;
  polys list;
} term_set;

static term_set term_set_for(arena *mem, formulas facts) {
  term_set set = {.mem = mem};
  FOR_EACH (f, facts)
    if ((*f)->kind == FORMULA_ZERO && (*f)->degree == 1)
      span_add(mem, &set.equations, (*f)->poly);
  return set;
}

static void add_term(term_set *set, poly p) {
  poly key =
      poly_normal(set->mem, poly_without_constant(span_remainder(set->mem, &set->equations, p)));
  if (!key.len || poly_index(&set->seen, key) != NONE)
    return;
  poly_set_index(set->mem, &set->seen, key, 0);
  PUSH(set->mem, set->list, poly_without_constant(p));
  PUSH(set->mem, set->list, poly_neg(set->mem, LAST(set->list)));
}

static void add_arguments(term_set *set, variables numeric, bool pairs) {
  FOR_EACH (v, numeric)
    add_term(set, poly_variable(set->mem, *v));
  for (size_t i = 0; pairs && numeric.len <= MOST_PAIRED_ARGUMENTS && i < numeric.len; i++)
    for (size_t j = 0; j < i; j++) {
      add_term(set, poly_difference(set->mem, numeric.at[i], numeric.at[j]));
      add_term(set, poly_add(set->mem, poly_variable(set->mem, numeric.at[i]),
                             poly_variable(set->mem, numeric.at[j])));
    }
}

/* A branch that doubles a capacity when it is full leaves 2 * size - capacity at its least. */
static void add_results_of_branches(term_set *set, const engine *e, size_t p) {
  arena *mem = set->mem;
  const predicate *self = &e->system->predicates.at[p];
  FOR_EACH (c, e->system->deriving[p]) {
    const formula *cases =
        formula_cases(mem, formula_linear_part(mem, (*c)->constraint), self->post, MOST_BRANCHES);
    formulas literals =
        cases ? formula_literals(mem, formula_rename(mem, cases, self->post, self->pre))
              : (formulas){0};
    FOR_EACH (l, literals)
      add_term(set, (*l)->poly);
  }
}

static formulas linear_ones(arena *mem, formulas list, size_t most) {
  formulas kept = {0};
  FOR_EACH (f, list)
    if ((*f)->degree <= 1 && kept.len < most)
      PUSH(mem, kept, *f);
  return kept;
}

/* Those that the facts leave open. */
static formulas undecided(arena *mem, formulas facts, formulas literals) {
  linear_solver *s = linear_new(mem, true);
  linear_assert(s, formula_all(mem, linear_ones(mem, facts, NONE)));
  formulas open = {0};
  FOR_EACH (l, literals)
    if (open.len < MOST_GUARDS && (*l)->degree <= 1 && !linear_refutes(s, *l) &&
        !linear_refutes(s, (*l)->negation))
      PUSH(mem, open, *l);
  return open;
}

shape_form *templates_of(arena *mem, const engine *e, const hints *all, template_kind kind) {
  const horn_system *s = e->system;
  shape_form *forms = NEW_ARRAY(mem, shape_form, s->predicates.len);
  rationals thresholds = thresholds_of(mem, s);
  for (size_t p = 0; p < system_goal(s); p++) {
    if (!s->deriving[p].len)
      continue;
    shape_form *form = &forms[p];
    *form = (shape_form){.arguments = s->predicates.at[p].pre,
                         .thresholds = thresholds,
                         .candidates = linear_ones(mem, all[p].queries, NONE)};
    term_set bounded = term_set_for(mem, e->facts[p]);
    add_arguments(&bounded, variables_numeric(mem, form->arguments), kind == TEMPLATE_PAIRS);
    if (kind == TEMPLATE_BRANCHES)
      add_results_of_branches(&bounded, e, p);
    formulas atoms = linear_ones(mem, all[p].atoms, MOST_ATOMS);
    FOR_EACH (v, form->arguments)
      if (variable_domain(*v) == DOMAIN_BOOL)
        PUSH(mem, atoms, formula_bool(mem, *v));
    FOR_EACH (atom, atoms) {
      if (formula_is_inequality(*atom))
        add_term(&bounded, (*atom)->poly);
      PUSH(mem, form->candidates, *atom);
      PUSH(mem, form->candidates, (*atom)->negation);
    }
    form->terms = bounded.list;
    if (kind == TEMPLATE_GUARD_PHASES)
      form->guards = undecided(mem, e->facts[p], all[p].guards);
    if (kind == TEMPLATE_ATOM_PHASES)
      form->guards = undecided(mem, e->facts[p], all[p].atoms);
  }
  return forms;
}

formulas templates_with_products(arena *mem, const engine *e, size_t p, const hints *h,
                                 bool signs) {
  formulas list = formulas_join(mem, h->queries, (formulas){0});
  FOR_EACH (v, e->system->predicates.at[p].pre)
    if (variable_domain(*v) == DOMAIN_BOOL)
      PUSH(mem, list, formula_bool(mem, *v));
  if (!signs)
    return list;
  variables numeric = variables_numeric(mem, e->system->predicates.at[p].pre);
  term_set signed_terms = term_set_for(mem, e->facts[p]);
  add_arguments(&signed_terms, numeric, true);
  FOR_EACH (t, signed_terms.list) {
    PUSH(mem, list, formula_nonnegative(mem, *t));
    PUSH(mem, list, formula_positive(mem, *t));
  }
  FOR_EACH (atom, h->atoms) {
    PUSH(mem, list, *atom);
    PUSH(mem, list, (*atom)->negation);
    if ((*atom)->degree > 1 && formula_is_inequality(*atom))
      PUSH(mem, list, formula_zero(mem, (*atom)->poly));
  }
  return list;
}
