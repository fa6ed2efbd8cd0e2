#include "solver/check/certificate/lemma.h"

#include "parser/print.h"
#include "solver/law/theorem.h"

const char *certifier_name(certifier *c, const char *wanted) {
  const char *name = wanted;
  while (name_find(&c->taken, name) || name_find(&c->variables, name))
    name =
        arena_format(c->mem, "%s_%zu", wanted, ++name_entry(c->mem, &c->variables, wanted)->number);
  return name_entry(c->mem, &c->taken, name)->key;
}

bool is_plain_name(const char *name) {
  for (const char *c = name; *c; c++)
    if (*c == '\\' || ((unsigned char)*c < ' ' && *c != '\t' && *c != '\n'))
      return false;
  return !is_reserved_word(name);
}

void certifier_parameters(certifier *c, declaration *f, terms parameters) {
  f->parameters = (terms){0};
  f->domain = (sorts){0};
  FOR_EACH (v, parameters) {
    PUSH(c->mem, f->parameters, *v);
    PUSH(c->mem, f->domain, (*v)->sort);
  }
}

lemma *lemma_new(certifier *c, const char *name, terms parameters, const term *statement) {
  lemma *l = NEW(c->mem, lemma);
  *l = (lemma){.function = {.kind = DECLARED_FUNCTION, .name = name, .range = &bool_sort}};
  certifier_parameters(c, &l->function, parameters);
  map_put(c->mem, &c->bodies, id_of(&l->function), statement);
  map_put(c->mem, &c->lemmas, id_of(&l->function), l);
  return l;
}

const term *lemma_at(certifier *c, const lemma *l, terms arguments) {
  assert(arguments.len == l->function.domain.len);
  return term_apply(c->store, &l->function, arguments, &bool_sort);
}

const term *lemma_at_first(certifier *c, const lemma *l, const term *first) {
  terms arguments = {0};
  FOR_EACH (v, l->function.parameters)
    PUSH(c->mem, arguments, arguments.len ? *v : first);
  return lemma_at(c, l, arguments);
}

lemma *lemma_derived(certifier *c, const lemma *whole, const char *suffix, terms first,
                     const term *statement) {
  terms open = {0}, parameters = {0};
  table seen = {0};
  term_free_variables(c->mem, statement, &seen, &open);
  APPEND(c->mem, parameters, first);
  FOR_EACH (v, whole->function.parameters)
    if (set_has(&seen, id_of(*v)))
      PUSH(c->mem, parameters, *v);
  const char *name = arena_format(c->mem, "%s.%s", whole->function.name, suffix);
  lemma *l = lemma_new(c, certifier_name(c, name), parameters, statement);
  l->proof = PROOF_SOUGHT;
  l->facts = whole->facts;
  l->theorems = whole->theorems;
  l->is_clause = whole->is_clause;
  return l;
}

bool lemma_can_name(const certifier *c, const lemma *l, const term *t) {
  return term_has_only(c->mem, t, l->function.parameters);
}

uint64_t lemma_allowance(const certifier *c, const lemma *l) {
  if (!l->is_clause)
    return UINT64_MAX;
  if (c->deadline <= 0)
    return c->allowance;
  double left = 1000.0 * MILLISECOND * (c->deadline - clock_now());
  return left > 0 ? smaller(c->allowance, (uint64_t)left) : 0;
}

lemma *lemma_stated(const certifier *c, const term *statement) {
  const table_entry *known = table_find(&c->by_form, id_of(statement), NULL, NULL);
  return known ? known->object : NULL;
}

const term *lemma_stating(certifier *c, const char *name, terms parameters, const term *statement,
                          terms arguments) {
  const lemma *l = lemma_stated(c, statement);
  if (!l)
    map_put(c->mem, &c->by_form, id_of(statement),
            l = lemma_new(c, certifier_name(c, name), parameters, statement));
  return lemma_at(c, l, arguments);
}

/* The lemma with the measure as a further, first parameter. */
static lemma *with_measure(certifier *c, const lemma *l, const term *measure) {
  const term *n = term_variable(c->store, "n", &int_sort);
  terms parameters = TERMS(n);
  APPEND(c->mem, parameters, l->function.parameters);
  lemma *general = lemma_new(
      c, certifier_name(c, arena_format(c->mem, "%s.by-induction", l->function.name)), parameters,
      term_binary(c->store, OP_IMPLIES, &bool_sort, term_equal(c->store, n, measure),
                  lemma_statement(c, l)));
  general->proof = l->proof;
  general->facts = l->facts;
  general->theorems = l->theorems;
  general->hints = l->hints;
  return general;
}

static const term *at_measure(certifier *c, const lemma *general, const term *measure,
                              terms arguments) {
  terms all = TERMS(measure);
  APPEND(c->mem, all, arguments);
  return lemma_at(c, general, all);
}

void lemma_by_induction(certifier *c, lemma *l, const term *measure) {
  term_store *store = c->store;
  terms parameters = l->function.parameters;
  lemma *general = measure == parameters.at[0] ? l : with_measure(c, l, measure);
  FOR_EACH (hint, general->hints) {
    if ((*hint)->declaration != &l->function)
      continue;
    terms arguments = term_arguments(c->mem, *hint);
    const term *t = term_substitute(c->mem, store, measure, parameters, arguments);
    const term *is_smaller = theorem_is_smaller(store, t, general->function.parameters.at[0]);
    *hint = term_binary(store, OP_IMPLIES, &bool_sort, is_smaller,
                        general == l ? *hint : at_measure(c, general, t, arguments));
  }
  if (general == l)
    return;
  l->hints = (terms){0};
  PUSH(c->mem, l->hints, at_measure(c, general, measure, parameters));
  l->proof = PROOF_COMPLETE;
}

const term *term_rebuilt(certifier *c, term t, argument_image *image, void *data) {
  const term **arguments = NEW_ARRAY(c->mem, const term *, t.len);
  for (size_t i = 0; i < t.len; i++)
    arguments[i] = image(data, t.at[i]);
  t.at = arguments;
  return term_make(c->store, t);
}

static const term *expanded(void *c, const term *t) { return lemma_expand(c, t); }

const term *lemma_expand(certifier *c, const term *t) {
  work(c->mem, 2);
  const term *result = t->contents & DEPENDENCIES ? map_get(&c->expanded, id_of(t)) : t;
  if (result)
    return result;
  result = term_rebuilt(c, *t, expanded, c);
  const term *body = t->op == OP_APPLY ? map_get(&c->bodies, id_of(t->declaration)) : NULL;
  if (body) {
    body = lemma_expand(c, body);
    arena *scratch = arena_open(c->mem);
    result = term_substitute(scratch, c->store, body, t->declaration->parameters,
                             term_arguments(scratch, result));
    arena_close(scratch);
  }
  map_put(c->mem, &c->expanded, id_of(t), result);
  return result;
}
