#include "solver/script/commands/plain.h"

#include "lirr/consequence.h"
#include "lirr/prover/prover.h"
#include "solver/theory/readback.h"

/* Past this the answer is UNKNOWN. */
enum { HIGHEST_EFFORT = 256 };

static const formula *lower_all(lowering *l, const problem *p, bool ordinary) {
  formulas parts = {0};
  FOR_EACH (a, p->assertions) {
    l->eliminates = ordinary && has_universal(l->mem, a->term);
    PUSH(l->mem, parts, lower_formula(l, a->term));
  }
  PUSH(l->mem, parts, lower_finish(l));
  return formula_all(l->mem, parts);
}

static bool satisfies_all(arena *mem, const problem *p, const assignment *a) {
  evaluator e = {.mem = mem, .assignment = a};
  FOR_EACH (each, p->assertions)
    if (!evaluates_to_true(&e, each->term))
      return false;
  return true;
}

satisfiability plain_decide(arena *mem, const problem *p, assignment *model) {
  term_store *store = NEW(mem, term_store);
  store->mem = mem;
  lowering l = {.mem = mem, .store = store};
  const formula *f = lower_all(&l, p, true);
  for (size_t effort = PROVER_THOROUGH; effort <= HIGHEST_EFFORT; effort *= 4) {
    valuation found = {0};
    satisfiability result = formula_check(mem, f, effort, &found.point);
    if (result == UNSATISFIABLE)
      return result;
    if (result == SATISFIABLE) {
      *model = read_assignment(mem, &l, &found);
      return satisfies_all(mem, p, model) ? SATISFIABLE : UNKNOWN;
    }
  }
  return UNKNOWN;
}

satisfiability plain_decide_in_lirr(arena *mem, const problem *p) {
  term_store store = {.mem = mem};
  lowering l = {.mem = mem, .store = &store};
  if (!lirr_satisfiable(mem, lower_all(&l, p, false)))
    return UNSATISFIABLE;
  bool approximated = l.opaque || l.cut_short;
  FOR_EACH (a, p->assertions)
    approximated |= has_universal(mem, a->term);
  return approximated ? UNKNOWN : SATISFIABLE;
}

static const term *table_term(term_store *store, const function_entry *entry, terms parameters,
                              const sort *range) {
  work(store->mem, 10);
  if (!entry)
    return term_of_value(store, value_of_code(store->mem, range, rational_of(0)), range);
  terms tests = {0};
  for (size_t i = 0; i < parameters.len; i++)
    PUSH(store->mem, tests,
         term_binary(store, OP_EQUAL, &bool_sort, parameters.at[i],
                     term_of_value(store, entry->arguments[i], parameters.at[i]->sort)));
  return term_ite(store, term_fold(store, OP_AND, &bool_sort, tests),
                  term_of_value(store, entry->result, range),
                  table_term(store, entry->next, parameters, range));
}

definition assigned_definition(arena *mem, term_store *store, const assignment *a,
                               const declaration *d) {
  definition result = {d, predicate_parameters(mem, store, (rules){0}, d), NULL};
  result.body = table_term(store, map_get(&a->functions, id_of(d)), result.parameters, d->range);
  return result;
}
