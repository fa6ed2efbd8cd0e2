#include "solver/theory/truth.h"

static const term *negation(term_store *store, const term *t) {
  return term_is_truth_value(t) ? term_bool(store, t->op == OP_FALSE) : term_not(store, t);
}

static const term *junction(arena *mem, term_store *store, const term *t) {
  terms parts = {0}, arguments = term_arguments(mem, t);
  table seen = {0};
  FOR_EACH (argument, arguments) {
    terms inner = (*argument)->op == t->op ? term_arguments(mem, *argument)
                                           : (terms){.at = argument, .len = 1};
    FOR_EACH (part, inner) {
      if ((*part)->op == (t->op == OP_AND ? OP_FALSE : OP_TRUE))
        return *part;
      if (!term_is_truth_value(*part) && set_add(mem, &seen, id_of(*part)))
        PUSH(mem, parts, *part);
    }
  }
  return term_fold(store, t->op, &bool_sort, parts);
}

static const term *implication(term_store *store, const term *t) {
  if (t->at[0]->op == OP_FALSE || t->at[1]->op == OP_TRUE)
    return term_bool(store, true);
  return t->at[0]->op == OP_TRUE    ? t->at[1]
         : t->at[1]->op == OP_FALSE ? negation(store, t->at[0])
                                    : t;
}

static const term *equation(term_store *store, const term *t) {
  for (size_t side = 0; side < 2; side++)
    if (term_is_truth_value(t->at[side]))
      return t->at[side]->op == OP_TRUE ? t->at[!side] : negation(store, t->at[!side]);
  return t->at[0] == t->at[1] ? term_bool(store, true) : t;
}

const term *truth_folded(arena *mem, term_store *store, const term *t) {
  switch (t->op) {
  case OP_NOT:
    return negation(store, t->at[0]);
  case OP_AND:
  case OP_OR:
    return junction(mem, store, t);
  case OP_IMPLIES:
    return implication(store, t);
  case OP_EQUAL:
    return equation(store, t);
  case OP_ITE:
    return t->at[0]->op == OP_TRUE || t->at[1] == t->at[2] ? t->at[1]
           : t->at[0]->op == OP_FALSE                      ? t->at[2]
                                                           : t;
  default:
    return t;
  }
}
