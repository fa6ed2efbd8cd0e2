/* The instances of the laws of totals (see theory/data/totals.h). That no cells exceed a total
 * follows from the others: what is left when those cells are set to 0 is not negative. */
#include "solver/check/certificate/facts.h"
#include "solver/check/certificate/library.h"
#include "solver/theory/helpers.h"

/* Effort only: a clause with more gets hints for some of them. */
enum { MOST_CLEARED = 6, MOST_DERIVED = 64 };

/* What a claim does with arrays of one sort. */
typedef struct {
  fact_list *facts;
  terms stores, accesses;
  const term *zero, *empty;
} ledger;

static bool is_access(const term *t, const sort *s) {
  return (t->op == OP_STORE || t->op == OP_SELECT) && t->at[0]->sort == s;
}

static ledger ledger_of(fact_list *f, const sort *s) {
  certifier *c = f->c;
  ledger found = {f, .zero = term_integer(c->store, 0, &int_sort)};
  found.empty = term_unary(c->store, OP_CONSTANT_ARRAY, s, found.zero);
  FOR_EACH (t, f->parts) {
    if (!is_access(*t, s))
      continue;
    if ((*t)->op == OP_STORE)
      PUSH(c->mem, found.stores, *t);
    PUSH(c->mem, found.accesses, *t);
  }
  return found;
}

/* The selector that the array is a field of, below its stores; or NULL. */
static const declaration *field_of(const term *array) {
  while (array->op == OP_STORE)
    array = array->at[0];
  return term_applies(array, DECLARED_SELECTOR) ? array->declaration : NULL;
}

/* Those at which the claim may reach the array. Two different fields are rarely equal. */
static terms indices_of(const ledger *l, const term *array) {
  terms found = {0};
  FOR_EACH (t, l->accesses) {
    const declaration *own = field_of(array), *other = field_of((*t)->at[0]);
    if ((!own || !other || own == other) && found.len < MOST_CLEARED &&
        terms_find(found, (*t)->at[1]) == NONE)
      PUSH(l->facts->c->mem, found, (*t)->at[1]);
  }
  return found;
}

static void add(const ledger *l, const char *name, terms arguments) {
  facts_add(l->facts, library_apply(l->facts->c, arguments, "%s.Int", name));
}

static const term *cleared(const ledger *l, const term *array, const term *index) {
  return helper_store(l->facts->c->store, array, index, l->zero);
}

/* A lemma of its own keeps the quantifier of total-empty out of the clause's query. */
static void add_constant(const ledger *l, const declaration *total, const term *array,
                         const term *end) {
  certifier *c = l->facts->c;
  const term *n = total->parameters.at[1];
  const term *statement =
      term_binary(c->store, OP_IMPLIES, &bool_sort,
                  term_binary(c->store, OP_LE, &bool_sort, array->at[0], l->zero),
                  term_equal(c->store, helper_call(c->store, total, TERMS(array, n)), l->zero));
  facts_add(l->facts, lemma_stating(c, "total-constant", TERMS(n), statement, TERMS(end)));
  lemma *own = lemma_stated(c, statement);
  if (!own->hints.len)
    PUSH(c->mem, own->hints, library_apply(c, TERMS(n, array), "total-empty.Int"));
}

static void add_totals(fact_list *f, terms all) {
  const term *end = all.at[0]->at[1];
  library_bind(f->c, "total", all.at[0]->declaration);
  ledger l = ledger_of(f, all.at[0]->at[0]->sort);
  for (size_t i = 0, count = f->parts.len; i < count; i++) {
    const term *t = f->parts.at[i];
    if (t->op == OP_CONSTANT_ARRAY && t->sort == l.empty->sort && !term_varies(t))
      add_constant(&l, all.at[0]->declaration, t, end);
  }
  FOR_EACH (t, l.stores)
    add(&l, "total-store", TERMS(end, (*t)->at[0], (*t)->at[1], (*t)->at[2]));
  FOR_EACH (t, all) {
    const term *array = (*t)->at[0];
    terms places = indices_of(&l, array);
    FOR_EACH (index, places) {
      add(&l, "total-store", TERMS(end, array, *index, l.zero));
      array = cleared(&l, array, *index);
    }
    add(&l, "total-nonnegative", TERMS(end, array));
  }
}

typedef struct {
  term_store *store;
  const term *end;
} opening;

static const term *with_open_end(void *data, const term *t) {
  const opening *o = data;
  return helper_is_total(t) ? helper_call(o->store, t->declaration, TERMS(t->at[0], o->end)) : t;
}

/* The new end is to have the same indices below it as the numeral has. */
bool facts_open_totals(certifier *c, lemma *l, const term *claim) {
  fact_list f = {.c = c};
  if (claim->contents & HAS_RECURSION)
    term_outer_parts(c->mem, claim, &f.seen, &f.parts);
  const term *total = NULL;
  FOR_EACH (t, f.parts)
    total = helper_is_total(*t) ? *t : total;
  if (!total)
    return false;
  opening o = {c->store, term_variable(c->store, "end", &int_sort)};
  terms same = {0}, parameters = TERMS(o.end), arguments = TERMS(total->at[1]);
  FOR_EACH (t, f.parts)
    if (is_access(*t, total->at[0]->sort))
      PUSH(c->mem, same,
           term_equal(c->store, term_binary(c->store, OP_LT, &bool_sort, (*t)->at[1], o.end),
                      term_binary(c->store, OP_LT, &bool_sort, (*t)->at[1], total->at[1])));
  APPEND(c->mem, parameters, l->function.parameters);
  APPEND(c->mem, arguments, l->function.parameters);
  lemma *general = lemma_new(
      c, certifier_name(c, arena_format(c->mem, "%s.open", l->function.name)), parameters,
      term_binary(c->store, OP_IMPLIES, &bool_sort, term_fold(c->store, OP_AND, &bool_sort, same),
                  term_map(c->mem, c->store, claim, with_open_end, &o, &(table){0})));
  general->proof = l->proof;
  general->facts = l->facts;
  general->is_clause = true;
  PUSH(c->mem, l->hints, lemma_at(c, general, arguments));
  l->proof = PROOF_COMPLETE;
  return true;
}

/* An array, and what it may add up to. */
typedef struct {
  const term *array, *amount;
  terms used; /* the stores that led to it */
} holding;

static holding after_store(const ledger *l, holding before, const term *store) {
  certifier *c = l->facts->c;
  add(l, "tally-store",
      TERMS(before.array, before.amount, store->at[0], store->at[1], store->at[2]));
  const term *rest = term_binary(c->store, OP_SUB, &int_sort, before.amount,
                                 term_select(c->store, store->at[0], store->at[1]));
  holding after = {store, term_binary(c->store, OP_ADD, &int_sort, rest, store->at[2]), {0}};
  APPEND(c->mem, after.used, before.used);
  PUSH(c->mem, after.used, store);
  return after;
}

static void add_tallies(fact_list *f, terms all) {
  certifier *c = f->c;
  library_bind(c, "tally", helper_added_tally(all.at[0]));
  ledger l = ledger_of(f, helper_added_array(all.at[0])->sort);
  VECTOR(holding) known = {0};
  add(&l, "tally-empty", TERMS(l.empty, l.zero));
  PUSH(c->mem, known, (holding){l.empty, l.zero, {0}});
  FOR_EACH (t, all) {
    holding h = {helper_added_array(*t), helper_added_total(*t), {0}};
    PUSH(c->mem, known, h);
    add(&l, "tally-nothing", TERMS(h.array, h.amount));
    terms places = indices_of(&l, h.array);
    FOR_EACH (index, places)
      h = after_store(&l, h, cleared(&l, h.array, *index));
  }
  for (size_t i = 0; i < known.len; i++) {
    holding h = known.at[i];
    FOR_EACH (t, all)
      add(&l, "tally-same",
          TERMS(h.array, h.amount, helper_added_array(*t), helper_added_total(*t)));
    FOR_EACH (store, l.stores)
      if (known.len < MOST_DERIVED && terms_find(h.used, *store) == NONE &&
          ((*store)->at[0] == h.array || (*store)->at[0]->op != OP_STORE))
        PUSH(c->mem, known, after_store(&l, h, *store));
  }
}

void facts_add_totals(fact_list *f) {
  terms totals = {0}, tallies = {0};
  FOR_EACH (t, f->parts)
    if ((*t)->op == OP_APPLY && (*t)->declaration->law == LAW_TOTAL)
      PUSH(f->c->mem, totals, *t);
    else if (helper_is_adding_up(*t))
      PUSH(f->c->mem, tallies, *t);
  FOR_EACH (t, tallies) /* it stands under the quantifier, but does not depend on it */
    term_outer_parts(f->c->mem, helper_added_array(*t), &f->seen, &f->parts);
  if (totals.len)
    add_totals(f, totals);
  if (tallies.len)
    add_tallies(f, tallies);
}
