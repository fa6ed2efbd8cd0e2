#include "solver/check/certificate/ranges.h"

#include "solver/check/certificate/library.h"
#include "solver/law/helpers.h"

typedef struct {
  term_store *store;
  const term *total, *end;
} opening;

static const term *with_open_end(void *data, const term *t) {
  const opening *o = data;
  return t->op == OP_APPLY && t->declaration == o->total->declaration && t->at[1] == o->total->at[1]
             ? helper_call(o->store, t->declaration, TERMS(t->at[0], o->end))
             : t;
}

/* The new end is to have the same indices below it as the numeral has. */
bool ranges_open(certifier *c, lemma *l, const term *claim) {
  terms parts = {0};
  if (claim->contents & HAS_RECURSION)
    term_outer_parts(c->mem, claim, &(table){0}, &parts);
  opening o = {.store = c->store};
  FOR_EACH (t, parts)
    if (library_is_long_sum(c, *t) && (*t)->len == 2)
      o.total = *t;
  if (!o.total)
    return false;
  o.end = term_variable(c->store, "end", &int_sort);
  terms same = {0}, parameters = TERMS(o.end), arguments = TERMS(o.total->at[1]);
  FOR_EACH (t, parts)
    if (((*t)->op == OP_STORE || (*t)->op == OP_SELECT) &&
        (*t)->at[0]->sort == o.total->at[0]->sort)
      PUSH(c->mem, same,
           term_equal(c->store, term_binary(c->store, OP_LT, &bool_sort, (*t)->at[1], o.end),
                      term_binary(c->store, OP_LT, &bool_sort, (*t)->at[1], o.total->at[1])));
  APPEND(c->mem, parameters, l->function.parameters);
  APPEND(c->mem, arguments, l->function.parameters);
  lemma *general = lemma_new(
      c, certifier_name(c, arena_format(c->mem, "%s.open", l->function.name)), parameters,
      term_binary(c->store, OP_IMPLIES, &bool_sort, term_fold(c->store, OP_AND, &bool_sort, same),
                  term_map(c->mem, c->store, claim, with_open_end, &o, &(table){0})));
  general->proof = l->proof;
  general->facts = l->facts;
  general->theorems = l->theorems;
  general->is_clause = true;
  PUSH(c->mem, l->hints, lemma_at(c, general, arguments));
  l->proof = PROOF_COMPLETE;
  return true;
}
