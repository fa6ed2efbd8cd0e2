/* The instances of a claim's quantifiers, matched as the lowering matches them. Each is a lemma
 * that the quantifier implies its body there. A core then has the body, beside a variable for the
 * quantifier. */
#include "solver/check/certificate/facts.h"
#include "solver/theory/quantified/triggers.h"

/* With directly nested quantifiers of the same kind opened. */
typedef struct {
  const term *whole, *body;
  terms bound;
} quantifier;

static quantifier opened(arena *mem, const term *t) {
  quantifier q = {.whole = t, .body = t};
  for (; q.body->op == t->op; q.body = LAST(*q.body))
    APPEND(mem, q.bound, term_bound_variables(mem, q.body));
  return q;
}

static const term *statement_at(certifier *c, quantifier q, terms values) {
  const term *body = term_substitute(c->mem, c->store, q.body, q.bound, values);
  return q.whole->op == OP_FORALL ? term_binary(c->store, OP_IMPLIES, &bool_sort, q.whole, body)
                                  : term_binary(c->store, OP_IMPLIES, &bool_sort, body, q.whole);
}

/* Its first parameters are for the bound variables. */
static const lemma *instance_lemma(certifier *c, quantifier q) {
  const lemma *l = lemma_stated(c, q.whole);
  if (l)
    return l;
  terms parameters = {0};
  FOR_EACH (v, q.bound)
    PUSH(c->mem, parameters, term_variable(c->store, (*v)->name, (*v)->sort));
  const term *statement = statement_at(c, q, parameters);
  term_free_variables(c->mem, q.whole, &(table){0}, &parameters);
  l = lemma_new(c, certifier_name(c, "instance"), parameters, statement);
  map_put(c->mem, &c->by_form, id_of(q.whole), l);
  return l;
}

/* To expand the hint would renew the quantifier's variables, and a core would not know it again. */
static const term *instance_hint(certifier *c, quantifier q, terms values) {
  const lemma *l = instance_lemma(c, q);
  terms arguments = {0};
  for (size_t i = 0; i < l->function.parameters.len; i++)
    PUSH(c->mem, arguments, i < values.len ? values.at[i] : l->function.parameters.at[i]);
  const term *hint = lemma_at(c, l, arguments);
  if (!set_has(&c->expanded, id_of(hint)))
    map_put(c->mem, &c->expanded, id_of(hint), statement_at(c, q, values));
  return hint;
}

void facts_add_instances(fact_list *f, const term *claim, size_t depth) {
  certifier *c = f->c;
  if (!(claim->contents & HAS_QUANTIFIER))
    return;
  lowering l = facts_lowering(f, claim, (laws){0}, depth);
  for (size_t i = 0; i < f->parts.len; i++) {
    if (!term_is_quantifier(f->parts.at[i]))
      continue;
    quantifier q = opened(c->mem, f->parts.at[i]);
    tuples matches = triggers_match(&l, q.bound, q.body, &(table){0});
    FOR_EACH (values, matches)
      if (facts_can_name(f, *values))
        facts_add(f, instance_hint(c, q, *values));
  }
  arena_close(l.mem);
}
