#include "solver/law/theorem.h"

#include "parser/bitvector.h"
#include "parser/datatype.h"

terms theorem_calls(arena *mem, const declaration *f) {
  terms parts = {0}, calls = {0};
  if (!(f->unfolding->contents & HAS_QUANTIFIER))
    term_subterms(mem, f->unfolding, &(table){0}, &parts);
  FOR_EACH (t, parts)
    if ((*t)->op == OP_APPLY && (*t)->declaration == f)
      PUSH(mem, calls, *t);
  return calls;
}

law theorem_new(term_store *store, const declaration *f, size_t place, const term *statement) {
  arena *mem = store->mem;
  law theorem = {.name = "law",
                 .function = f,
                 .parameters = f->parameters,
                 .statement = statement,
                 .place = place};
  PUSH(mem, theorem.triggers, term_apply(store, f, f->parameters, f->range));
  terms calls = theorem_calls(mem, f);
  FOR_EACH (call, calls)
    PUSH(mem, theorem.hypotheses, term_arguments(mem, *call));
  return theorem;
}

law theorem_with_parameter(term_store *store, law theorem, const term *parameter,
                           const term *trigger) {
  theorem.parameters.cap = theorem.parameters.len; /* those are the function's own */
  PUSH(store->mem, theorem.parameters, parameter);
  if (trigger)
    PUSH(store->mem, theorem.triggers, trigger);
  FOR_EACH (arguments, theorem.hypotheses)
    PUSH(store->mem, *arguments, parameter);
  return theorem;
}

const term *theorem_subject(const law *theorem) {
  return theorem->measure ? theorem->measure : theorem->parameters.at[theorem->place];
}

bool theorem_is_structural(const law *theorem) {
  return theorem_subject(theorem)->sort->kind == SORT_DECLARED;
}

const term *theorem_is_smaller(term_store *store, const term *a, const term *b) {
  if (sort_is_word(a->sort))
    return word_binary(store, WORD_ULT, a, b);
  if (a->sort == &int_sort)
    return term_binary(store, OP_AND, &bool_sort,
                       term_binary(store, OP_LE, &bool_sort, term_integer(store, 0, &int_sort), a),
                       term_binary(store, OP_LT, &bool_sort, a, b));
  return term_applies(a, DECLARED_SELECTOR) && a->at[0] == b
             ? term_is_built_by(store->mem, store, constructor_of_field(a), b)
             : term_bool(store, false);
}

bool theorem_is_well_formed(const law *theorem) {
  terms parameters = theorem->parameters;
  const term *other = theorem->other;
  bool fits = theorem->place < parameters.len && theorem->triggers.len &&
              (!theorem->measure || theorem->measure->sort == &int_sort) &&
              (!other || (other->op == OP_APPLY && other->declaration == theorem->function));
  for (size_t i = 0; i < parameters.len; i++) {
    fits &= parameters.at[i]->op == OP_VARIABLE && terms_find(parameters, parameters.at[i]) == i;
    FOR_EACH (arguments, theorem->hypotheses)
      fits &= arguments->len == parameters.len &&
              sort_equal(arguments->at[i]->sort, parameters.at[i]->sort);
  }
  return fits;
}

terms theorem_counterexample(term_store *store, const law *theorem) {
  arena *mem = store->mem;
  terms facts = {0}, fresh = {0}, parameters = theorem->parameters;
  PUSH(mem, facts, term_not(store, theorem->statement));
  FOR_EACH (arguments, theorem->hypotheses) {
    const term *subject = theorem_subject(theorem);
    const term *guard = theorem_is_smaller(
        store, term_substitute(mem, store, subject, parameters, *arguments), subject);
    PUSH(mem, facts,
         term_binary(store, OP_IMPLIES, &bool_sort, guard,
                     term_substitute(mem, store, theorem->statement, parameters, *arguments)));
  }
  FOR_EACH (v, parameters) /* an unfolding has the parameters too */
    PUSH(mem, fresh, term_variable(store, (*v)->name, (*v)->sort));
  FOR_EACH (fact, facts)
    *fact = term_substitute(mem, store, *fact, parameters, fresh);
  return facts;
}
