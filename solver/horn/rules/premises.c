#include "solver/horn/rules/premises.h"

/* Each instance is one more premise, and one with a guard doubles the rules. */
enum { MOST_INSTANCES = 4 };

static void offer(arena *mem, terms *values, const term *variable, const term *t) {
  if (values->len < MOST_INSTANCES && sort_equal(t->sort, variable->sort) &&
      terms_find(*values, t) == NONE)
    PUSH(mem, *values, t);
}

/* What the rule passes to a function in the place where the quantifier's body passes the variable,
 * and the indices at which it reads and writes. Without either, its variables. */
static terms values_for(arena *mem, const term *variable, terms inner, terms outer) {
  terms values = {0};
  FOR_EACH (use, inner)
    for (size_t i = 0; (*use)->op == OP_APPLY && i < (*use)->len; i++)
      for (size_t k = 0; (*use)->at[i] == variable && k < outer.len; k++)
        if (outer.at[k]->op == OP_APPLY && outer.at[k]->declaration == (*use)->declaration)
          offer(mem, &values, variable, outer.at[k]->at[i]);
  FOR_EACH (t, outer)
    if ((*t)->op == OP_SELECT || (*t)->op == OP_STORE)
      offer(mem, &values, variable, (*t)->at[1]);
  bool has_any = values.len > 0;
  FOR_EACH (t, outer)
    if (!has_any && (*t)->op == OP_VARIABLE && terms_find(inner, *t) == NONE)
      offer(mem, &values, variable, *t);
  return values;
}

terms premise_instances(arena *mem, term_store *store, const rule *r, const term *quantifier) {
  terms outer = {0}, inner = {0}, bound = term_arguments(mem, quantifier);
  const term *body = bound.at[--bound.len];
  table seen = {0};
  if (r->head)
    term_outer_parts(mem, r->head, &seen, &outer);
  FOR_EACH (t, r->constraints)
    term_outer_parts(mem, *t, &seen, &outer);
  FOR_EACH (t, r->body)
    term_outer_parts(mem, *t, &seen, &outer);
  term_subterms(mem, body, &(table){0}, &inner);
  work(mem, inner.len * outer.len / 4);
  terms *values = NEW_ARRAY(mem, terms, bound.len), instances = {0};
  size_t count = 1;
  for (size_t i = 0; i < bound.len; i++) {
    values[i] = values_for(mem, bound.at[i], inner, outer);
    if (!values[i].len)
      PUSH(mem, values[i], term_variable(store, bound.at[i]->name, bound.at[i]->sort));
    count = smaller(count * values[i].len, MOST_INSTANCES);
  }
  for (size_t n = 0; n < count; n++) {
    terms tuple = {0};
    for (size_t i = 0, digits = n; i < bound.len; digits /= values[i++].len)
      PUSH(mem, tuple, values[i].at[digits % values[i].len]);
    PUSH(mem, instances, term_substitute(mem, store, body, bound, tuple));
  }
  return instances;
}
