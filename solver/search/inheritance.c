#include "solver/search/inheritance.h"

#include "lirr/formula/rewrite.h"
#include "solver/engine/lemmas.h"
#include "solver/search/tasks.h"

static void add_facts(arena *mem, const board *from, const board *to, size_t p, formulas facts,
                      formulas *found) {
  terms theirs = board_arguments(mem, &from->reduction, p),
        ours = board_arguments(mem, &to->reduction, p);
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

static void add_conjectures(arena *mem, const board *b, size_t p, formulas *found) {
  terms ours = board_arguments(mem, &b->reduction, p);
  terms all = b->reduction.original->predicates.at[p].views.views,
        older = b->parent->reduction.original->predicates.at[p].views.views;
  for (size_t i = older.len; i < all.len; i++) {
    size_t place = terms_find(ours, all.at[i]);
    if (place != NONE && all.at[i]->sort == &bool_sort)
      PUSH(mem, *found, formula_bool(mem, b->reduction.system.predicates.at[p].pre.at[place]));
  }
}

static lemma_sets candidates_for(arena *mem, const board *b) {
  const horn_system *s = &b->reduction.system;
  lemma_sets found = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; (b->row->traits & CONJECTURES) && b->parent && p < system_goal(s); p++)
    if (s->deriving[p].len)
      add_conjectures(mem, b, p, &found[p]);
  for (board *older = b->search->boards; older != b; older = older->next) {
    lemma_sets facts = NEW_ARRAY(mem, formulas, s->predicates.len);
    facts_read(mem, &older->facts, s->predicates.len, facts);
    for (size_t p = 0; p < system_goal(s); p++)
      if (facts[p].len && s->deriving[p].len)
        add_facts(mem, older, b, p, facts[p], &found[p]);
  }
  return found;
}

static void inherit(arena *mem, engine *e) {
  board *b = tasks_board_of(e);
  b->is_inheriting = false;
  engine_update(e);
  lemma_sets candidates = candidates_for(mem, b);
  for (size_t p = 0; p < system_goal(e->system); p++)
    candidates[p] = lemmas_new(mem, e->facts[p], candidates[p]);
  engine_conclude(mem, e, lemmas_inductive(mem, e->system, e->facts, candidates));
}

const engine_kind inheritance_engine = {.run = inherit};

void inheritance_schedule(arena *mem, board *b) {
  assert(b != b->search->boards);
  const engine_row *row = &b->search->question->strategy->inheritance;
  if (row->weight && !b->is_replaced && !b->is_refuted && !atomic_exchange(&b->is_inheriting, true))
    tasks_add_engine(mem, b, row);
}
