#include "solver/theory/induction.h"

#include "parser/bitvector.h"
#include "solver/theory/decide.h"

terms induction_calls(arena *mem, const declaration *f) {
  terms parts = {0}, calls = {0};
  if (!(f->unfolding->contents & HAS_QUANTIFIER))
    term_subterms(mem, f->unfolding, &(table){0}, &parts);
  FOR_EACH (t, parts)
    if ((*t)->op == OP_APPLY && (*t)->declaration == f)
      PUSH(mem, calls, *t);
  return calls;
}

const term *induction_is_smaller(term_store *store, const term *a, const term *b) {
  if (sort_is_word(a->sort))
    return word_binary(store, WORD_ULT, a, b);
  assert(a->sort == &int_sort);
  return term_binary(store, OP_AND, &bool_sort,
                     term_binary(store, OP_LE, &bool_sort, term_integer(store, 0, &int_sort), a),
                     term_binary(store, OP_LT, &bool_sort, a, b));
}

bool induction_proves(arena *mem, const theorem *law) {
  enum { DEPTH = 2 };
  term_store store = {.mem = arena_open(mem)};
  mem = store.mem;
  terms parameters = law->function->parameters, calls = induction_calls(mem, law->function);
  terms facts = {0}, fresh = {0};
  PUSH(mem, facts, term_not(&store, law->statement));
  FOR_EACH (call, calls)
    PUSH(mem, facts,
         term_binary(
             &store, OP_IMPLIES, &bool_sort,
             induction_is_smaller(&store, (*call)->at[law->place], parameters.at[law->place]),
             term_substitute(mem, &store, law->statement, parameters, term_arguments(mem, *call))));
  FOR_EACH (v, parameters) /* an unfolding has the parameters too */
    PUSH(mem, fresh, term_variable(&store, (*v)->name, (*v)->sort));
  FOR_EACH (fact, facts)
    *fact = term_substitute(mem, &store, *fact, parameters, fresh);
  bool holds = terms_decide(mem, (decision){facts, .depth = DEPTH}, NULL) == UNSATISFIABLE;
  arena_close(mem);
  return holds;
}
