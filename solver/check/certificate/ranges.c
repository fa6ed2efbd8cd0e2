#include "solver/check/certificate/ranges.h"

#include "solver/check/certificate/library.h"
#include "solver/law/helpers.h"
#include "solver/theory/decide.h"

typedef struct {
  certifier *c;
  const term *numeral, *end; /* the first may be any term without a variable */
  table arrays;              /* the sorts of those that are added up to that numeral */
  table images;
} opening;

static bool is_opened(const opening *o, const term *t) {
  return library_entry_of(o->c, t) == &sum_entry && LAST(*t) == o->numeral;
}

static const term *with_open_end(void *data, const term *t) {
  opening *o = data;
  const term *image = t->contents & HAS_RECURSION ? map_get(&o->images, id_of(t)) : t;
  if (image)
    return image;
  image = term_rebuilt(o->c, *t, with_open_end, o);
  if (is_opened(o, t)) {
    terms arguments = term_arguments(o->c->mem, image);
    LAST(arguments) = o->end;
    image = helper_call(o->c->store, t->declaration, arguments);
    set_add(o->c->mem, &o->arrays, id_of(t->at[0]->sort));
  }
  map_put(o->c->mem, &o->images, id_of(t), image);
  return image;
}

/* The new end is to have the same indices below it as the numeral has. */
static const term *opened_claim(opening *o, const lemma *l, const term *claim, terms parts) {
  certifier *c = o->c;
  const term *opened = with_open_end(o, claim);
  terms same = {0};
  table seen = {0};
  FOR_EACH (t, parts)
    if (((*t)->op == OP_STORE || (*t)->op == OP_SELECT) &&
        set_has(&o->arrays, id_of((*t)->at[0]->sort)) &&
        set_add(c->mem, &seen, id_of((*t)->at[1])) && lemma_can_name(c, l, (*t)->at[1])) {
      const term *index = with_open_end(o, (*t)->at[1]);
      PUSH(c->mem, same,
           term_equal(c->store, term_binary(c->store, OP_LT, &bool_sort, index, o->end),
                      term_binary(c->store, OP_LT, &bool_sort, index, o->numeral)));
    }
  return term_binary(c->store, OP_IMPLIES, &bool_sort,
                     term_fold(c->store, OP_AND, &bool_sort, same), opened);
}

/* A proof learns more of an end than which indices are below it only by unfolding the script's own
 * function, by comparing it with another end, or at the index of a quantifier. */
static bool may_need_end(const opening *o, terms parts) {
  table ends = {0};
  bool may = false;
  FOR_EACH (t, parts) {
    if (library_entry_of(o->c, *t) == &sum_entry) {
      may |= !helper_is_one((*t)->declaration);
      set_add(o->c->mem, &ends, id_of(LAST(**t)));
    }
    may |= term_is_binder(*t) && ((*t)->contents & HAS_RECURSION);
  }
  return may || ends.len > 1;
}

typedef struct {
  decision counterexample;
  bool is_refuted;
} trial;

static void try_to_refute(arena *mem, void *data) {
  trial *t = data;
  t->is_refuted = terms_decide(mem, t->counterexample, NULL) == UNSATISFIABLE;
}

static bool is_shown(certifier *c, const lemma *l, const term *statement) {
  trial t = {.counterexample = {.assertions = TERMS(term_not(c->store, statement)),
                                .signs = c->signs,
                                .depth = CHECKING_DEPTH,
                                .theorems = l->theorems}};
  arena *scratch = arena_open(c->mem);
  attempt_within(scratch, lemma_allowance(c, l), try_to_refute, &t);
  arena_close(scratch);
  return t.is_refuted;
}

bool ranges_open(certifier *c, lemma *l, const term *claim) {
  terms parts = {0};
  if (claim->contents & HAS_RECURSION)
    term_subterms(c->mem, claim, &(table){0}, &parts);
  opening o = {.c = c};
  FOR_EACH (t, parts)
    if (library_is_long_sum(c, *t) && !term_varies(LAST(**t)))
      o.numeral = LAST(**t);
  if (!o.numeral)
    return false;
  o.end = term_variable(c->store, "end", &int_sort);
  const term *statement = opened_claim(&o, l, claim, parts);
  if (may_need_end(&o, parts) && !is_shown(c, l, statement))
    return false;
  map_put(c->mem, &c->open_ends, id_of(o.end), o.numeral);
  const lemma *general = lemma_derived(c, l, "open", TERMS(o.end), statement);
  PUSH(c->mem, l->hints, lemma_at_first(c, general, o.numeral));
  l->proof = PROOF_COMPLETE;
  return true;
}
