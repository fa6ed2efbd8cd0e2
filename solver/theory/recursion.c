#include "solver/theory/recursion.h"

#include "solver/theory/data/access.h"

/* Past this, applications stay unknown, and the lowering is `cut_short`. */
enum { MOST_UNFOLDED = 4000 };

typedef struct {
  const term *application;
  size_t generation;
  const formula *needed; /* implied by the conditions on the way to it */
  bool unfolded;
} recursive_call;

struct recursion_theory {
  VECTOR(recursive_call) calls;
  size_t generation, unfolded;
  table places;
};

/* Unfolding on a constructor or on numerals makes progress, and does not count. */
static bool is_known(lowering *l, const term *application) {
  bool numerals = true;
  FOR_EACH (argument, *application) {
    const sort *s = (*argument)->sort;
    if (sort_is_datatype(s) && term_applies(data_normal(l, *argument), DECLARED_CONSTRUCTOR))
      return true;
    numerals &=
        (sort_is_numeric(s) || sort_is_word(s)) && poly_is_constant(lower_number(l, *argument));
  }
  return numerals;
}

void recursion_note(lowering *l, const term *application) {
  if (!l->recursion)
    l->recursion = NEW(l->mem, struct recursion_theory);
  struct recursion_theory *r = l->recursion;
  size_t generation = r->generation - (r->generation && is_known(l, application));
  function_law law = application->declaration->law;
  bool has_laws = law != LAW_NONE;
  FOR_EACH (known, l->theorems)
    has_laws |= known->function == application->declaration;
  if (law == LAW_NONNEGATIVE || (has_laws && !r->generation))
    PUSH(l->mem, l->lawful, application);
  index_put(l->mem, &r->places, id_of(application), r->calls.len);
  PUSH(l->mem, r->calls,
       (recursive_call){application, generation,
                        r->generation ? lower_flag(l) : formula_constant(true), false});
}

static void mark_needed(lowering *l, const term *t, const formula *condition, table *seen) {
  work(l->mem, 2);
  if (!(t->contents & HAS_RECURSION) || term_is_binder(t) || !set_add(l->mem, seen, id_of(t)))
    return;
  size_t place = index_get(&l->recursion->places, id_of(t));
  if (place != NONE)
    lower_require(l, formula_implies(l->mem, condition, l->recursion->calls.at[place].needed));
  bool guards = t->op == OP_ITE || t->op == OP_AND || t->op == OP_OR || t->op == OP_IMPLIES;
  for (size_t i = 0; i < t->len; i++) {
    const formula *guard = i && guards ? lower_formula(l, t->at[0]) : formula_constant(true);
    guard = i && (t->op == OP_OR || (t->op == OP_ITE && i == 2)) ? guard->negation : guard;
    if (!formula_is_false(guard))
      mark_needed(l, t->at[i], formula_and(l->mem, condition, guard), seen);
  }
}

void recursion_unfold(lowering *l) {
  struct recursion_theory *r = l->recursion;
  for (size_t i = 0; r && i < r->calls.len; i++) {
    recursive_call c = r->calls.at[i];
    /* The laws of the gcd say more than its definition, and bring no product. */
    bool is_opaque = c.application->declaration->law == LAW_GCD && !l->lazy;
    if (c.unfolded || is_opaque || c.generation > l->depth * l->depth)
      continue;
    if (r->unfolded == MOST_UNFOLDED) {
      l->cut_short = true;
      return;
    }
    r->unfolded++;
    r->calls.at[i].unfolded = true;
    r->generation = c.generation + 1;
    const declaration *f = c.application->declaration;
    const term *body = term_substitute(l->mem, l->store, f->unfolding, f->parameters,
                                       term_arguments(l->mem, c.application));
    lower_require(l, lower_same(l, c.application, body));
    table seen = {0};
    if (l->lazy)
      mark_needed(l, body, c.needed, &seen);
    r->generation = 0;
  }
}

void recursion_frontier(lowering *l) {
  for (size_t i = 0; l->recursion && i < l->recursion->calls.len; i++)
    if (!l->recursion->calls.at[i].unfolded)
      PUSH(l->mem, l->frontier, l->recursion->calls.at[i].needed->negation);
}
