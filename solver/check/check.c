#include "solver/check/check.h"

#include "lirr/formula/simplify.h"
#include "lirr/prover/prover.h"
#include "solver/theory/evaluate.h"
#include "solver/theory/express.h"

definition definition_of(arena *mem, term_store *store, rules all, const predicate *p,
                         const formula *meaning) {
  definition d = {p->declaration, predicate_parameters(mem, store, all, p->declaration), NULL};
  expresser e = {.mem = mem, .store = store};
  express_name(&e, p->pre, predicate_arguments(mem, store, p, d.parameters));
  d.body = express_formula(&e, meaning);
  return d;
}

typedef struct {
  const table *model;
  term_store store;
} unfolding;

static const term *unfold(void *data, const term *application) {
  unfolding *u = data;
  const definition *d = map_get(u->model, id_of(application->declaration));
  if (!d)
    return NULL;
  terms arguments = {0};
  APPEND(u->store.mem, arguments, *application);
  return term_substitute(u->store.mem, &u->store, d->body, d->parameters, arguments);
}

static bool is_valid(arena *mem, const term *t, terms assumptions, const table *model) {
  unfolding u = {model, {.mem = mem}};
  lowering l = {.mem = mem, .store = &u.store, .hook = unfold, .hook_data = &u};
  while (t->op == OP_FORALL)
    t = LAST(*t);
  l.eliminates = has_universal(mem, term_not(&u.store, t));
  const formula *violated = lower_formula(&l, t)->negation;
  FOR_EACH (assumption, assumptions)
    violated = formula_and(mem, violated, lower_formula(&l, *assumption));
  violated = formula_and(mem, violated, lower_finish(&l));
  if (violated->degree > 1)
    violated = formula_simplify(mem, violated, (variables){0});
  return formula_check(mem, violated, PROVER_THOROUGH, NULL) == UNSATISFIABLE;
}

bool check_model(arena *mem, const problem *p, definitions model) {
  table by_declaration = {0};
  FOR_EACH (d, model)
    map_put(mem, &by_declaration, id_of(d->declaration), d);
  bool valid = true;
  for (size_t i = 0; valid && i < p->assertions.len; i++) {
    arena *scratch = arena_open(mem);
    valid = is_valid(scratch, p->assertions.at[i].term, p->assumptions, &by_declaration);
    arena_close(scratch);
  }
  return valid;
}

static evaluator evaluator_for(arena *mem, const inference *i) {
  assignment *a = NEW(mem, assignment);
  for (size_t k = 0; k < i->leaves->len; k++)
    map_put(mem, &a->leaves, id_of(i->leaves->at[k]), &i->values[k]);
  return (evaluator){.mem = mem, .assignment = a};
}

static const value *conclusion(arena *mem, evaluator *e, const term *head) {
  value *values = NEW_ARRAY(mem, value, head ? head->len : 0);
  for (size_t k = 0; head && k < head->len; k++)
    values[k] = value_copy(mem, evaluate(e, head->at[k]));
  return values;
}

const value *inference_conclusion(arena *mem, const inference *i) {
  evaluator e = evaluator_for(mem, i);
  return conclusion(mem, &e, i->rule->head);
}

static bool premise_matches(evaluator *e, const term *application, const inference *premise,
                            const value *derived) {
  if (!premise->rule->head || premise->rule->head->declaration != application->declaration)
    return false;
  for (size_t k = 0; k < application->len; k++) {
    value same =
        value_equal(e->mem, evaluate(e, application->at[k]), derived[k], application->at[k]->sort);
    if (!same.known || rational_is_zero(same.number))
      return false;
  }
  return true;
}

static bool step_holds(evaluator *e, derivation d, size_t index, const value *const *derived) {
  const inference *i = &d.at[index];
  for (size_t k = 0; k < i->leaves->len; k++)
    if (i->leaves->at[k]->sort == &int_sort && !rational_is_integer(i->values[k].number))
      return false;
  FOR_EACH (constraint, i->rule->constraints)
    if (!evaluates_to_true(e, *constraint))
      return false;
  for (size_t k = 0; k < i->rule->body.len; k++)
    if (i->premises[k] >= index ||
        !premise_matches(e, i->rule->body.at[k], &d.at[i->premises[k]], derived[i->premises[k]]))
      return false;
  return true;
}

bool check_derivation(arena *mem, derivation d) {
  arena *results = arena_open(mem);
  const value **derived = NEW_ARRAY(results, const value *, d.len);
  bool valid = d.len && !LAST(d).rule->head;
  for (size_t i = 0; valid && i < d.len; i++) {
    arena *scratch = arena_open(results);
    evaluator e = evaluator_for(scratch, &d.at[i]);
    valid = step_holds(&e, d, i, derived);
    derived[i] = conclusion(results, &e, d.at[i].rule->head);
    arena_close(scratch);
  }
  arena_close(results);
  return valid;
}
