#include "solver/check/certificate/core.h"

#include "parser/bitvector.h"

static bool is_hidden(const term *t) {
  FOR_EACH (argument, *t)
    if (sort_is_word((*argument)->sort))
      return true;
  return term_is_binder(t) || term_applies(t, DECLARED_RECURSIVE) || t->op == OP_DIV ||
         t->op == OP_MOD || (t->op == OP_DIVIDE && term_varies(t->at[1]));
}

/* The same in the comparisons that have lemmas, as solvers also rewrite it. */
static const term *normalised(const certifier *c, const term *t) {
  if (t->op == OP_BITVECTOR && (t->word.kind == WORD_ULE || t->word.kind == WORD_SLE))
    return term_not(c->store, word_binary(c->store, t->word.kind - 1, t->at[1], t->at[0]));
  terms pairs = {0};
  for (size_t i = 0; t->op == OP_DISTINCT && sort_is_word(t->at[0]->sort) && i < t->len; i++)
    for (size_t j = i + 1; j < t->len; j++)
      PUSH(c->mem, pairs, term_not(c->store, term_equal(c->store, t->at[i], t->at[j])));
  return pairs.len ? term_fold(c->store, OP_AND, &bool_sort, pairs) : t;
}

static const char *name_for(const term *t) {
  if (t->sort == &bool_sort || t->op == OP_DIV || t->op == OP_MOD)
    return t->sort == &bool_sort ? "p" : t->op == OP_DIV ? "q" : "r";
  return t->len == 1 && t->at[0]->op == OP_VARIABLE ? t->at[0]->name : "v";
}

/* How many summands it has when it is multiplied out, or some number above MOST_SUMMANDS. */
static size_t summands_of(core *k, const term *t) {
  size_t count = term_is_ring_operation(t) ? index_get(&k->lengths, id_of(t)) : 1;
  if (count != NONE)
    return count;
  count = t->op == OP_MUL;
  FOR_EACH (argument, *t) {
    size_t own = summands_of(k, *argument);
    count = smaller(t->op == OP_MUL ? count * own : count + own, MOST_SUMMANDS + 1);
  }
  index_put(k->c->mem, &k->lengths, id_of(t), count);
  return count;
}

static const term *abstracted(void *data, const term *t);

static const term *named_factor(void *data, const term *t) {
  core *k = data;
  const term *image = abstracted(k, t), *name = map_get(&k->factors, id_of(t));
  if (name || summands_of(k, image) == 1)
    return name ? name : image;
  map_put(k->c->mem, &k->factors, id_of(t), name = term_variable(k->c->store, "f", t->sort));
  map_put(k->c->mem, &k->meanings, id_of(name), t);
  PUSH(k->c->mem, k->definitions, term_equal(k->c->store, name, image));
  return name;
}

static const term *abstracted(void *data, const term *t) {
  core *k = data;
  certifier *c = k->c;
  work(c->mem, 2);
  const term *image = t->len || is_hidden(t) ? map_get(&k->images, id_of(t)) : t;
  if (image)
    return image;
  const term *normal = normalised(c, t);
  if (normal != t || !is_hidden(t)) {
    image = normal != t ? abstracted(k, normal) : term_rebuilt(c, *t, abstracted, k);
    if (t->op == OP_MUL && summands_of(k, image) > MOST_SUMMANDS)
      image = term_rebuilt(c, *t, named_factor, k);
  } else {
    image = term_variable(c->store, name_for(t), t->sort);
    map_put(c->mem, &k->meanings, id_of(image), t);
  }
  map_put(c->mem, &k->images, id_of(t), image);
  return image;
}

core core_of(certifier *c, const term *claim, terms hints) {
  core k = {.c = c, .hints = hints};
  k.claim = abstracted(&k, claim);
  FOR_EACH (hint, hints)
    PUSH(c->mem, k.facts, abstracted(&k, lemma_expand(c, *hint)));
  if (k.definitions.len)
    k.claim = term_binary(c->store, OP_IMPLIES, &bool_sort,
                          term_fold(c->store, OP_AND, &bool_sort, k.definitions), k.claim);
  return k;
}

const term *core_statement(const core *k) {
  term_store *store = k->c->store;
  return k->facts.len ? term_binary(store, OP_IMPLIES, &bool_sort,
                                    term_fold(store, OP_AND, &bool_sort, k->facts), k->claim)
                      : k->claim;
}

const term *core_meaning(const core *k, const term *v) {
  const term *t = map_get(&k->meanings, id_of(v));
  return t ? t : v;
}

void core_prove(const core *k, lemma *l, terms cases) {
  certifier *c = k->c;
  l->hints = k->hints;
  l->proof = PROOF_COMPLETE;
  if (!k->meanings.len) {
    APPEND(c->mem, l->hints, cases);
    return;
  }
  const term *statement = core_statement(k);
  terms parameters = {0}, arguments = {0};
  table seen = {0};
  term_free_variables(c->mem, statement, &seen, &parameters);
  FOR_EACH (instance, cases)
    term_free_variables(c->mem, *instance, &seen, &parameters);
  FOR_EACH (v, parameters)
    PUSH(c->mem, arguments, core_meaning(k, *v));
  lemma *general =
      lemma_new(c, certifier_name(c, arena_format(c->mem, "%s.core", l->function.name)), parameters,
                statement);
  general->hints = cases;
  PUSH(c->mem, l->hints, lemma_at(c, general, arguments));
}
