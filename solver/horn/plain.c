#include "solver/horn/plain.h"

#include "lirr/consequence.h"
#include "solver/horn/axioms.h"
#include "solver/theory/decide.h"
#include "solver/theory/quantified/settle.h"

satisfiability plain_decide(arena *mem, const problem *p, bool matches_only, assignment *model,
                            definitions *defined) {
  /* Past this the answer is UNKNOWN. */
  enum { DEPTH = 12 };
  terms all = {0};
  FOR_EACH (a, p->assertions)
    PUSH(mem, all, a->term);
  *defined = use_defining_axioms(mem, &all);
  return terms_decide(mem, (decision){all, .depth = DEPTH, .matches_only = matches_only}, model);
}

static bool is_assumption(arena *mem, const term *t) {
  if ((t->contents & DEPENDENCIES) != HAS_FUNCTION)
    return false;
  terms free = {0};
  term_free_variables(mem, t, &(table){0}, &free);
  return !free.len;
}

/* Appends the conjuncts of t that speak of constants alone to the assumptions, and the others to
 * `rest`. */
static void split_assumptions(arena *mem, problem *p, const term *t, table *seen, terms *rest) {
  work(mem, 2);
  if (!set_add(mem, seen, id_of(t)))
    return;
  if (t->op != OP_AND)
    PUSH(mem, *(is_assumption(mem, t) ? &p->assumptions : rest), t);
  for (size_t i = 0; t->op == OP_AND && i < t->len; i++)
    split_assumptions(mem, p, t->at[i], seen, rest);
}

satisfiability plain_set_assumptions_apart(arena *mem, problem *p, assignment *solution) {
  term_store *store = term_store_new(mem);
  FOR_EACH (a, p->assertions) {
    terms rest = {0};
    size_t before = p->assumptions.len;
    if ((a->term->contents & HAS_FUNCTION) && !(p->ends_in_query && a == &LAST(p->assertions)))
      split_assumptions(mem, p, a->term, &(table){0}, &rest);
    if (p->assumptions.len > before)
      a->term = term_fold(store, OP_AND, &bool_sort, rest);
  }
  return p->assumptions.len ? terms_decide(mem, (decision){p->assumptions, .depth = 4}, solution)
                            : SATISFIABLE;
}

satisfiability plain_decide_in_lirr(arena *mem, const problem *p) {
  term_store store = {.mem = mem};
  lowering l = {.mem = mem, .store = &store};
  formulas parts = {0};
  bool approximated = false;
  FOR_EACH (a, p->assertions) {
    PUSH(mem, parts, lower_formula(&l, a->term));
    approximated |= a->term->contents & (HAS_WORD | HAS_RECURSION);
  }
  if (!lirr_satisfiable(mem, lower_finish(&l, formula_all(mem, parts))))
    return UNSATISFIABLE;
  return approximated || l.opaque || l.approximated || l.cut_short ? UNKNOWN : SATISFIABLE;
}

definition plain_definition(arena *mem, term_store *store, const assignment *a,
                            const declaration *d) {
  definition result = {d, predicate_parameters(mem, store, (rules){0}, d), NULL};
  if (!(result.body = assigned_application(store, a, d, result.parameters)))
    too_large(mem, "the value of %.80s cannot be written", d->name);
  return result;
}
