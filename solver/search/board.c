#include "solver/search/board.h"

#include "lirr/formula/rewrite.h"
#include "solver/theory/evaluate.h"

void board_enlist(board *b) {
  _Atomic(board *) *link = &b->search->boards;
  for (board *next = NULL; !atomic_compare_exchange_strong(link, &next, b); next = NULL)
    link = &next->next;
}

/* The term for each of the arguments that predicate p has kept in the reduction. */
static terms argument_terms(arena *mem, const reduction *r, size_t p) {
  const predicate *whole = &r->original->predicates.at[p];
  terms all = arithmetic_terms(mem, whole->views.parameters), kept = {0};
  APPEND(mem, all, whole->views.views);
  FOR_EACH (v, r->system.predicates.at[p].pre)
    PUSH(mem, kept, all.at[variables_find(whole->pre, *v)]);
  return kept;
}

static void add_facts(arena *mem, const board *from, const board *to, size_t p, formulas facts,
                      formulas *found) {
  terms theirs = argument_terms(mem, &from->reduction, p),
        ours = argument_terms(mem, &to->reduction, p);
  variables old = {0}, new = {0};
  for (size_t i = 0; i < theirs.len; i++) {
    size_t place = terms_find(ours, theirs.at[i]);
    if (place == NONE)
      continue;
    PUSH(mem, old, from->reduction.system.predicates.at[p].pre.at[i]);
    PUSH(mem, new, to->reduction.system.predicates.at[p].pre.at[place]);
  }
  FOR_EACH (f, facts)
    if (!variables_without(mem, formula_variables(mem, *f), old).len)
      PUSH(mem, *found, formula_rename(mem, *f, old, new));
}

static void add_guesses(arena *mem, const board *b, size_t p, formulas *found) {
  terms ours = argument_terms(mem, &b->reduction, p);
  terms all = b->reduction.original->predicates.at[p].views.views,
        older = b->parent->reduction.original->predicates.at[p].views.views;
  for (size_t i = older.len; i < all.len; i++) {
    size_t place = terms_find(ours, all.at[i]);
    if (place != NONE && all.at[i]->sort == &bool_sort)
      PUSH(mem, *found, formula_bool(mem, b->reduction.system.predicates.at[p].pre.at[place]));
  }
}

lemma_sets board_older_facts(arena *mem, const board *b) {
  const horn_system *s = &b->reduction.system;
  lemma_sets found = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; (b->row->traits & GUESSED) && b->parent && p < system_goal(s); p++)
    if (s->deriving[p].len)
      add_guesses(mem, b, p, &found[p]);
  for (board *older = b->search->boards; older != b; older = older->next) {
    lemma_sets facts = NEW_ARRAY(mem, formulas, s->predicates.len);
    facts_read(mem, &older->facts, s->predicates.len, facts);
    for (size_t p = 0; p < system_goal(s); p++)
      if (facts[p].len && s->deriving[p].len)
        add_facts(mem, older, b, p, facts[p], &found[p]);
  }
  return found;
}

static const rational *restated(arena *mem, terms theirs, const rational *state, terms ours) {
  assignment known = {0};
  for (size_t i = 0; i < theirs.len; i++)
    if (theirs.at[i]->op == OP_VARIABLE)
      assignment_set(mem, &known, theirs.at[i], value_of_number(state[i]));
  evaluator e = {.mem = mem, .assignment = &known};
  rational *values = NEW_ARRAY(mem, rational, ours.len);
  for (size_t i = 0; i < ours.len; i++) {
    size_t place = terms_find(theirs, ours.at[i]);
    value v = place == NONE ? evaluate(&e, ours.at[i]) : value_of_number(state[place]);
    if (!v.known)
      return NULL;
    values[i] = v.number;
  }
  return values;
}

const states *board_restate(arena *mem, const board *b, const reduction *from, const states *all) {
  states *result = NEW_ARRAY(mem, states, from->system.predicates.len);
  for (size_t p = 0; p < system_goal(&from->system); p++) {
    terms theirs = argument_terms(mem, from, p), ours = argument_terms(mem, &b->reduction, p);
    const rational *values = NULL;
    for (size_t i = 0; i < all[p].len && (values || !i); i++)
      if ((values = restated(mem, theirs, all[p].at[i], ours)))
        PUSH(mem, result[p], values);
  }
  return result;
}
