/* The instances of laws are those that the lowering adds to the claim, as it does for the checker.
 * This file turns each into an instance of a lemma, with the law's own proof. */
#include "solver/check/certificate/facts.h"
#include "solver/check/certificate/library.h"
#include "solver/check/certificate/quantified/closure.h"
#include "solver/law/theorem.h"
#include "solver/theory/data/access.h"

static terms with_first(arena *mem, terms list, size_t place) {
  assert(place < list.len && list.at);
  terms moved = {0};
  PUSH(mem, moved, list.at[place]);
  for (size_t i = 0; i < list.len; i++)
    if (i != place)
      PUSH(mem, moved, list.at[i]);
  return moved;
}

/* The same induction as the checker's. */
static void prove_theorem(certifier *c, lemma *l, const law *theorem) {
  const term *subject = theorem_subject(theorem);
  bool is_structural = theorem_is_structural(theorem);
  l->proof = PROOF_SOUGHT;
  l->facts = is_structural ? FACTS_ALL : FACTS_ALL & ~FACTS_LAWS;
  l->theorems = (laws){.at = c->theorems.at, .len = (size_t)(theorem - c->theorems.at)};
  FOR_EACH (arguments, theorem->hypotheses) {
    if (!is_structural) {
      PUSH(c->mem, l->hints, lemma_at(c, l, *arguments));
      continue;
    }
    const term *guard = theorem_is_smaller(c->store, arguments->at[theorem->place], subject);
    if (guard->op != OP_FALSE)
      PUSH(c->mem, l->hints,
           term_binary(c->store, OP_IMPLIES, &bool_sort, guard,
                       lemma_at(c, l, with_first(c->mem, *arguments, theorem->place))));
  }
  if (sort_is_word(subject->sort))
    subject = library_apply(c, TERMS(subject), "value.u%zu", subject->sort->number);
  if (!is_structural)
    lemma_by_induction(c, l, subject);
}

/* An induction on a datatype must be on the lemma's first parameter. */
static const term *theorem_instance(certifier *c, const law *theorem, terms arguments) {
  size_t first = theorem_is_structural(theorem) ? theorem->place : 0;
  bool is_new = !lemma_stated(c, theorem->statement);
  const term *instance =
      lemma_stating(c, arena_format(c->mem, "%s.%s", theorem->function->name, theorem->name),
                    with_first(c->mem, theorem->parameters, first), theorem->statement,
                    with_first(c->mem, arguments, first));
  if (is_new)
    prove_theorem(c, lemma_stated(c, theorem->statement), theorem);
  return instance;
}

/* The place of the parameter that fills a constant array in the statement, or NONE. */
static size_t filler_of(certifier *c, const lemma *l) {
  terms parts = {0};
  term_subterms(c->mem, lemma_statement(c, l), &(table){0}, &parts);
  FOR_EACH (t, parts)
    if ((*t)->op == OP_CONSTANT_ARRAY && (*t)->at[0]->op == OP_VARIABLE)
      return terms_find(l->function.parameters, (*t)->at[0]);
  return NONE;
}

/* cvc5 reads a constant array only of a value. So such a lemma is stated for the value in hand. */
static const term *with_filler(certifier *c, const lemma *general, terms arguments, size_t place) {
  terms parameters = general->function.parameters;
  terms filler = TERMS(parameters.at[place]), value = TERMS(arguments.at[place]);
  const term *statement =
      term_substitute(c->mem, c->store, lemma_statement(c, general), filler, value);
  bool is_new = !lemma_stated(c, statement);
  const term *instance = lemma_stating(c, general->function.name, parameters, statement, arguments);
  lemma *l = lemma_stated(c, statement);
  for (size_t i = 0; is_new && i < general->hints.len; i++)
    PUSH(c->mem, l->hints, term_substitute(c->mem, c->store, general->hints.at[i], filler, value));
  l->proof = is_new ? general->proof : l->proof;
  return instance;
}

static const term *library_instance(certifier *c, const law *which, terms arguments) {
  const lemma *l = library_lemma_for(c, which);
  size_t place = filler_of(c, l);
  assert(arguments.at);
  return place == NONE || term_varies(arguments.at[place]) ? lemma_at(c, l, arguments)
                                                           : with_filler(c, l, arguments, place);
}

/* An instance that gathers terms is of use without some of them. */
static terms without_unnameable(const fact_list *f, const law_instance *i) {
  terms arguments = {0};
  FOR_EACH (t, i->arguments) {
    bool repeats = i->law->matching.gathers && arguments.len &&
                   LAST(arguments)->sort == (*t)->sort && !facts_can_name(f, TERMS(*t));
    PUSH(f->c->mem, arguments, repeats ? LAST(arguments) : *t);
  }
  return arguments;
}

/* The lowering takes an application for one with simpler arguments, where a core would not. */
static void add_normal_forms(fact_list *f, lowering *l) {
  for (size_t i = 0; i < f->parts.len; i++) {
    const term *t = f->parts.at[i];
    const term *normal = term_applies(t, DECLARED_RECURSIVE) ? data_normal_call(l, t) : t;
    if (normal != t && facts_can_name(f, term_arguments(l->mem, normal)))
      facts_add_congruence(f, t, normal);
  }
}

/* The lowering's witnesses, and its other variables. */
static terms unnameable_in(const fact_list *f, terms arguments) {
  terms open = {0}, found = {0};
  table seen = {0};
  FOR_EACH (t, arguments)
    term_free_variables(f->c->mem, *t, &seen, &open);
  FOR_EACH (v, open)
    if (!facts_can_name(f, TERMS(*v)))
      PUSH(f->c->mem, found, *v);
  return found;
}

/* z3 confirms these for all values at once: the laws of sums that gather no cells, and theorems
 * about the cells of an application that a hint can name. */
static bool can_be_closed(const fact_list *f, const law_instance *i) {
  const law *which = i->law;
  if (which->is_the_librarys)
    return library_entry_of(f->c, which->triggers.at[0]) == &sum_entry && !which->matching.gathers;
  terms own = {.at = i->arguments.at, .len = which->function->parameters.len};
  return which->measure && LAST(which->triggers)->op == OP_SELECT && facts_can_name(f, own);
}

/* A core could not use a closed law, so only the other solver gets one. */
static void add_instance(fact_list *f, const law_instance *i) {
  terms arguments = without_unnameable(f, i), unnameable = unnameable_in(f, arguments);
  if (unnameable.len && (f->wanted != FACTS_LAWS || !can_be_closed(f, i)))
    return;
  const term *instance =
      (i->law->is_the_librarys ? library_instance : theorem_instance)(f->c, i->law, arguments);
  const term *hint = closure_of(f->c, instance, unnameable);
  if (hint)
    facts_add(f, hint);
}

void facts_add_laws(fact_list *f, const term *claim, laws theorems, size_t depth) {
  if (!(claim->contents & HAS_RECURSION))
    return;
  lowering l = facts_lowering(f, claim, theorems, depth);
  FOR_EACH (i, l.instances)
    add_instance(f, i);
  if (f->wanted != FACTS_LAWS)
    add_normal_forms(f, &l);
  arena_close(l.mem);
}
