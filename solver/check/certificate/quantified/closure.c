#include "solver/check/certificate/quantified/closure.h"

/* The instance's arguments for the parameters that are not `closed`. */
static terms remaining(arena *mem, const term *instance, terms closed) {
  terms arguments = {0};
  for (size_t i = 0; i < instance->len; i++)
    if (terms_find(closed, instance->declaration->parameters.at[i]) == NONE)
      PUSH(mem, arguments, instance->at[i]);
  return arguments;
}

static const term *closed_hint(certifier *c, const lemma *result, const term *hint, terms closed) {
  if (hint->op == OP_APPLY)
    return closure_of(c, hint, closed);
  return term_binary(c->store, OP_IMPLIES, &bool_sort, hint->at[0],
                     lemma_at(c, result, remaining(c->mem, hint->at[1], closed)));
}

static const lemma *closed_lemma(certifier *c, const lemma *l, terms closed) {
  const term *statement = term_quantified(c->store, OP_FORALL, closed, lemma_statement(c, l));
  lemma *result = lemma_stated(c, statement);
  if (result)
    return result;
  terms parameters = remaining(c->mem, lemma_at(c, l, l->function.parameters), closed);
  lemma_stating(c, arena_format(c->mem, "%s.for-all", l->function.name), parameters, statement,
                parameters);
  result = lemma_stated(c, statement);
  FOR_EACH (each, l->hints) {
    const term *hint = closed_hint(c, result, *each, closed);
    if (hint)
      PUSH(c->mem, result->hints, hint);
  }
  return result;
}

/* Solvers see a lemma without hints for themselves. And one without a recursive function has no
 * term that would trigger its instances. */
const term *closure_of(certifier *c, const term *instance, terms bound) {
  const lemma *l = map_get(&c->lemmas, id_of(instance->declaration));
  terms closed = {0};
  for (size_t i = 0; i < instance->len; i++)
    if (term_has_any(c->mem, instance->at[i], bound))
      PUSH(c->mem, closed, l->function.parameters.at[i]);
  if (!closed.len)
    return instance;
  if (!l->hints.len || !(lemma_statement(c, l)->contents & HAS_RECURSION) ||
      closed.at[0] == l->function.parameters.at[0])
    return NULL;
  return lemma_at(c, closed_lemma(c, l, closed), remaining(c->mem, instance, closed));
}
