#include "solver/horn/run/straight.h"

#include "solver/theory/data/records.h"
#include "solver/theory/truth.h"

typedef struct {
  arena *mem;
  term_store *store;
  table known; /* the variables that have a value, and the terms that have no others */
  straight_line line;
} sequencer;

/* A variable of `t` that has no value yet, or NULL. */
static const term *unknown_in(sequencer *s, const term *t) {
  work(s->mem, 1);
  if (!(t->contents & HAS_VARIABLE) || set_has(&s->known, id_of(t)))
    return NULL;
  if (t->op == OP_VARIABLE)
    return t;
  for (size_t i = 0; i < t->len; i++) {
    if (term_is_binder(t) && i + 1 < t->len)
      set_add(s->mem, &s->known, id_of(t->at[i]));
    const term *found = unknown_in(s, t->at[i]);
    if (found)
      return found;
  }
  set_add(s->mem, &s->known, id_of(t));
  return NULL;
}

static void add_step(sequencer *s, const term *name, const term *meaning) {
  set_add(s->mem, &s->known, id_of(name));
  PUSH(s->mem, s->line.steps, (straight_step){name, meaning});
  s->line.has_inputs |= !meaning;
}

static bool define(sequencer *s, const term *name, const term *meaning) {
  bool is_ready = name->op == OP_VARIABLE && unknown_in(s, name) && !unknown_in(s, meaning);
  if (is_ready)
    add_step(s, name, meaning);
  return is_ready;
}

/* Whether the fact has become a step or a guard. */
static bool place(sequencer *s, const term *fact) {
  if (!unknown_in(s, fact)) {
    PUSH(s->mem, s->line.guards, fact);
    return true;
  }
  if (fact->op == OP_EQUAL)
    return define(s, fact->at[0], fact->at[1]) || define(s, fact->at[1], fact->at[0]);
  return fact->op == OP_NOT ? define(s, fact->at[0], term_bool(s->store, false))
                            : define(s, fact, term_bool(s->store, true));
}

/* If it can, a variable that no equation may define later. */
static const term *next_input(sequencer *s, terms open) {
  table results = {0};
  FOR_EACH (fact, open)
    for (size_t side = 0; (*fact)->op == OP_EQUAL && side < 2; side++)
      if ((*fact)->at[!side]->len || !side)
        set_add(s->mem, &results, id_of((*fact)->at[side]));
  terms mentioned = {0};
  table seen = {0};
  FOR_EACH (fact, open)
    term_free_variables(s->mem, *fact, &seen, &mentioned);
  FOR_EACH (v, mentioned)
    if (unknown_in(s, *v) && !set_has(&results, id_of(*v)))
      return *v;
  return unknown_in(s, open.at[0]);
}

straight_line straight_of(arena *mem, term_store *store, const rule *r, terms arguments,
                          terms parameters) {
  sequencer s = {.mem = mem, .store = store};
  terms open = {0}, atoms = {0};
  for (size_t i = 0; i < parameters.len; i++) {
    set_add(mem, &s.known, id_of(parameters.at[i]));
    const term *same = term_equal(store, parameters.at[i], arguments.at[i]);
    bool is_built = term_applies(arguments.at[i], DECLARED_CONSTRUCTOR);
    term_conjuncts(mem, store, is_built ? record_folded(mem, store, same) : same, &open);
  }
  term_conjuncts(mem, store, term_fold(store, OP_AND, &bool_sort, r->constraints), &open);
  while (open.len) {
    size_t before = open.len;
    open.len = 0;
    for (size_t i = 0; i < before; i++)
      if (!place(&s, open.at[i]))
        open.at[open.len++] = open.at[i];
    if (open.len == before)
      add_step(&s, next_input(&s, open), NULL);
  }
  APPEND(mem, atoms, r->body);
  if (r->head)
    PUSH(mem, atoms, r->head);
  FOR_EACH (atom, atoms)
    for (const term *v; (v = unknown_in(&s, *atom));)
      add_step(&s, v, NULL);
  return s.line;
}

static const term *meaning_of(void *data, const term *t) {
  const term *meaning = t->op == OP_VARIABLE ? map_get(data, id_of(t)) : NULL;
  return meaning ? meaning : t;
}

bool straight_from(arena *mem, term_store *store, const rule *r, const term *atom, terms parameters,
                   straight_rule *result) {
  straight_line line = straight_of(mem, store, r, term_arguments(mem, atom), parameters);
  if (line.has_inputs)
    return false;
  table meanings = {0}, done = {0};
  FOR_EACH (s, line.steps)
    map_put(mem, &meanings, id_of(s->name),
            term_map(mem, store, s->meaning, meaning_of, &meanings, &done));
  terms conditions = {0};
  FOR_EACH (premise, r->body)
    if (*premise != atom)
      PUSH(mem, conditions, *premise);
  APPEND(mem, conditions, line.guards);
  *result = (straight_rule){
      .head = r->head ? term_map(mem, store, r->head, meaning_of, &meanings, &done) : NULL};
  FOR_EACH (condition, conditions) {
    const term *t = term_map(mem, store, *condition, meaning_of, &meanings, &done);
    if (truth_folded(mem, store, t)->op != OP_TRUE)
      PUSH(mem, result->conditions, t);
  }
  return true;
}
