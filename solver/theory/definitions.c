#include "solver/theory/definitions.h"

#include "parser/datatype.h"
#include "solver/theory/data/sorts.h"

typedef struct {
  const term *term;
  bool truth;
} signed_term;

typedef struct {
  arena *mem;
  term_store *store;
  definition_style style;
  table known;                 /* the signed terms that hold */
  VECTOR(signed_term) choices; /* disjunctions of which no part is known yet */
  table definitions;
  terms defined;
} finder;

const term *definition_followed(const table *definitions, const term *t) {
  for (const term *next; !t->len && (next = map_get(definitions, id_of(t)));)
    t = next;
  return t;
}

static bool is_free(const finder *f, const term *name) {
  bool is_name = name->op == OP_VARIABLE || (term_applies(name, DECLARED_FUNCTION) && !name->len);
  return is_name && name->sort != &bool_sort &&
         (f->style.numbers || !sort_is_numeric(name->sort)) &&
         !(f->style.kept && set_has(f->style.kept, id_of(name)));
}

static bool define(finder *f, const term *name, const term *meaning) {
  if (!is_free(f, name))
    return false;
  map_put(f->mem, &f->definitions, id_of(name), meaning);
  PUSH(f->mem, f->defined, name);
  return true;
}

/* A record is its fields, so that an equation on a field can define it. */
static const term *opened(finder *f, const term *record) {
  declarations constructors = record->sort->declaration->constructors;
  if (constructors.len != 1 || !is_free(f, record) || sort_is_recursive(f->mem, record->sort))
    return record;
  terms fields = {0};
  for (size_t i = 0; i < constructors.at[0]->selectors.len; i++)
    PUSH(f->mem, fields,
         term_variable(f->store, constructors.at[0]->selectors.at[i]->name,
                       field_sort(f->store, record->sort, 0, i)));
  const term *whole = term_apply(f->store, constructors.at[0], fields, record->sort);
  define(f, record, whole);
  return whole;
}

static const term *resolved(finder *f, const term *t, size_t *fuel) {
  work(f->mem, 2);
  t = definition_followed(&f->definitions, t);
  if (!term_applies(t, DECLARED_SELECTOR) || !*fuel)
    return t;
  --*fuel;
  const term *whole = opened(f, resolved(f, t->at[0], fuel));
  size_t field, place = selector_place(t, &field);
  return term_applies(whole, DECLARED_CONSTRUCTOR) && constructor_place(whole) == place
             ? resolved(f, whole->at[field], fuel)
             : t;
}

/* Definitions may still have cycles here, so following them takes fuel. */
static void equate(finder *f, const term *a, const term *b, size_t *fuel) {
  a = resolved(f, a, fuel);
  b = resolved(f, b, fuel);
  if (a == b || define(f, a, b) || define(f, b, a) || !term_applies(a, DECLARED_CONSTRUCTOR) ||
      b->op != OP_APPLY || a->declaration != b->declaration)
    return;
  for (size_t i = 0; i < a->len && *fuel; i++) {
    --*fuel;
    equate(f, a->at[i], b->at[i], fuel);
  }
}

/* Without negations and comparisons with true or false at its top. */
static signed_term plainly(signed_term c) {
  for (;;) {
    const term *t = c.term;
    size_t side = t->op == OP_EQUAL && term_is_truth_value(t->at[0]);
    if (t->op == OP_NOT)
      c = (signed_term){t->at[0], !c.truth};
    else if (t->op == OP_EQUAL && term_is_truth_value(t->at[!side]))
      c = (signed_term){t->at[side], c.truth == (t->at[!side]->op == OP_TRUE)};
    else
      return c;
  }
}

static signed_term part_of(signed_term c, size_t i) {
  return plainly((signed_term){c.term->at[i], c.truth != (c.term->op == OP_IMPLIES && i == 0)});
}

static bool is_known(const finder *f, signed_term c) {
  return set_has(&f->known, id_of(c.term) + c.truth);
}

static void learn(finder *f, signed_term c) {
  work(f->mem, 3);
  const term *t = c.term;
  if (!set_add(f->mem, &f->known, id_of(t) + c.truth))
    return;
  bool junction = t->op == OP_AND || t->op == OP_OR || t->op == OP_IMPLIES;
  size_t fuel = 1000;
  if (t->op == OP_EQUAL && c.truth)
    equate(f, t->at[0], t->at[1], &fuel);
  else if (junction && (t->op == OP_AND) != c.truth)
    PUSH(f->mem, f->choices, c);
  else if (junction)
    for (size_t i = 0; i < t->len; i++)
      learn(f, part_of(c, i));
}

/* Learns the last part of each disjunction whose other parts are known to fail. */
static void propagate(finder *f) {
  /* Effort only: an equation that is not found stays a constraint. */
  enum { MOST_PASSES = 100 };
  for (size_t pass = 0, before = NONE; before != f->known.len && pass < MOST_PASSES; pass++) {
    before = f->known.len;
    for (size_t k = 0; k < f->choices.len; k++) {
      signed_term choice = f->choices.at[k], last = {0};
      size_t open = 0;
      work(f->mem, choice.term->len);
      for (size_t i = 0; i < choice.term->len && open < 2; i++) {
        signed_term part = part_of(choice, i);
        if (!is_known(f, (signed_term){part.term, !part.truth}) && ++open)
          last = part;
      }
      if (open == 1)
        learn(f, last);
    }
  }
}

enum { VISITING, VISITED };

/* A name that is met inside its own definition loses it. */
static void break_cycles(finder *f, const term *t, table *states) {
  work(f->mem, 2);
  size_t state = index_get(states, id_of(t));
  if (state == VISITED)
    return;
  const term *meaning = t->len ? NULL : map_get(&f->definitions, id_of(t));
  if (meaning && state == VISITING) {
    map_put(f->mem, &f->definitions, id_of(t), NULL);
    return;
  }
  index_put(f->mem, states, id_of(t), VISITING);
  if (meaning)
    break_cycles(f, meaning, states);
  FOR_EACH (argument, *t)
    break_cycles(f, *argument, states);
  index_put(f->mem, states, id_of(t), VISITED);
}

/* A recursive function may mention a constant, where no cycle would be seen. */
static void keep_constants_from_recursion(finder *f, terms facts) {
  bool recursive = false;
  FOR_EACH (fact, facts)
    recursive |= (*fact)->contents & HAS_RECURSION;
  FOR_EACH (name, f->defined)
    if (recursive && (*name)->op != OP_VARIABLE)
      map_put(f->mem, &f->definitions, id_of(*name), NULL);
}

table definitions_in(arena *mem, term_store *store, terms facts, definition_style style) {
  finder f = {.mem = mem, .store = store, .style = style};
  FOR_EACH (fact, facts)
    learn(&f, plainly((signed_term){.term = *fact, .truth = true}));
  propagate(&f);
  for (size_t k = 0; style.guarded && k < f.choices.len; k++)
    for (size_t i = 0; i < f.choices.at[k].term->len; i++)
      learn(&f, part_of(f.choices.at[k], i));
  keep_constants_from_recursion(&f, facts);
  table states = {0};
  FOR_EACH (name, f.defined)
    break_cycles(&f, *name, &states);
  return f.definitions;
}
